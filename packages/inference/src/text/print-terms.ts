import { doc, operatorPrecedence, unreachable, type Doc, type Operator } from "@knotml/source";
import { suspensions } from "../machine/substitute.js";
import type { Constant } from "../syntax/constants.js";
import { terms, type Term } from "../syntax/terms.js";
import { markConstants } from "./notation.js";
import { printSequence, printType } from "./print-types.js";

/** A higher number binds tighter. Those of the integer operators lie between the first two. */
export const precedence = { openEnded: 0, application: 4, dereference: 5, atom: 6 } as const;

export const shown = (text: Doc, level: number = precedence.atom): Term => ({
  tag: "Shown",
  text,
  precedence: level,
});

export function printTerm(term: Term, needed = 0): Doc {
  return () => {
    const [own, text] = printForm(suspensions.force(term));
    return doc.parenthesise(own, needed, text);
  };
}

type Printed = readonly [precedence: number, text: Doc];

function printForm(term: Term): Printed {
  switch (term.tag) {
    case "Variable":
      return [precedence.atom, term.name];
    case "Integer":
      return [precedence.atom, String(term.value).replace("-", "~")];
    case "Location":
      return [precedence.atom, `@${term.address}`];
    case "Shown":
      return [term.precedence, term.text];
    case "Lambda": {
      const annotation = term.type ? [" : ", printType(term.type)] : "";
      return [precedence.openEnded, printBinder(["λ", term.name, annotation], term.body)];
    }
    case "Let":
      return [precedence.openEnded, printLet(`let ${term.name}`, term.operands[0], term.body)];
    case "LetRec":
      return [precedence.openEnded, printLet(`letrec ${term.name}`, term.bound, term.body)];
    case "If": {
      const clauses = [
        doc.hang("if", printTerm(term.operands[0])),
        doc.hang("then", printTerm(term.consequent)),
        doc.hang("else", printTerm(term.alternative)),
      ];
      return [precedence.openEnded, doc.group(doc.join(doc.line, clauses))];
    }
    case "Apply": {
      const callee = printTerm(term.operands[0], precedence.application);
      const argument = printTerm(term.operands[1], precedence.dereference);
      return [precedence.application, doc.hang(callee, argument)];
    }
    case "Annotate":
      return atom("(", doc.infix(printTerm(term.operands[0]), ":", printType(term.type)), ")");
    case "Constant":
      return printConstant(term.constant, term.operands);
    case "Value":
      return printConstant(term.constant, term.values);
    case "Suspended":
      return printForm(suspensions.force(term));
    default:
      return unreachable(term);
  }
}

const atom = (...text: Doc[]): Printed => [precedence.atom, doc.group(...text)];

export const printBinder = (head: Doc, body: Term): Doc => doc.hang([head, "."], printTerm(body));

export const printLet = (head: Doc, bound: Term, body: Term): Doc =>
  doc.group(doc.hang([head, " ="], printTerm(bound)), " in", doc.line, printTerm(body));

/** A constant that has no syntax of its own for its operands is applied to them. */
function printConstant(constant: Constant, operands: readonly Term[]): Printed {
  if (constant.name === "filter") {
    const filter = shown(printArms(filterArms(constant, operands)));
    return printForm(terms.apply(filter, ...operands.slice(2)));
  }
  const sugared = printOperator(constant, operands) ?? printSugar(constant, operands);
  return sugared ?? printForm(terms.apply(shown(printBare(constant)), ...operands));
}

function printBare({ name, labels: [label = ""] }: Constant): string {
  if (name === "unit") return "()";
  if (name === "construct") return label;
  if (name === "variant") return `\`${label}`;
  if (name === "message") return `#${label}`;
  if (name === "emptyFilter") return "[]";
  return markConstants.some((mark) => mark === name) ? `(${name})` : name;
}

function printOperator({ name }: Constant, [left, right]: readonly Term[]): Printed | undefined {
  if (left === undefined) return undefined;
  if (name === "!") return [precedence.dereference, ["!", printTerm(left, precedence.dereference)]];
  if (right === undefined) return undefined;
  if (name === ":=") {
    return [precedence.openEnded, doc.infix(printTerm(left, 1), name, printTerm(right))];
  }
  if (!Object.hasOwn(operatorPrecedence, name)) return undefined;
  const own = operatorPrecedence[name as Operator];
  return [own, doc.infix(printTerm(left, own), name, printTerm(right, own + 1))];
}

function printSugar({ name, labels }: Constant, operands: readonly Term[]): Printed | undefined {
  const operand = (index: number, needed = 0): Doc => printTerm(operands[index] as Term, needed);
  const record = (): Doc => operand(0, precedence.application);
  const fields = (separator = "=", first = 0): Doc[] =>
    labels.map((label, index) => doc.hang(`${label} ${separator}`, operand(first + index)));
  const changed = (open: string, keyword: string, close: string): Printed =>
    atom(open, doc.hang(record(), [keyword, " ", fields("=", 1)]), close);
  const [label = ""] = labels;
  switch (name) {
    case "pair":
      return atom("(", doc.indent(operand(0), ",", doc.line, operand(1)), ")");
    case "match": {
      const subject = operand(0, precedence.dereference);
      return [precedence.application, doc.hang(["case ", subject], printArms(fields(":", 1)))];
    }
    case "make":
      return atom(printSequence("{", fields(), "}"));
    case "fullRecord": // A default `x = y` would be read as a field.
      return atom(printSequence("{", [...fields(), operand(labels.length, 2)], "}"));
    case "finiteRecord":
      return atom(printSequence("⟨", fields(), "⟩"));
    case "project":
      return atom(operand(0, precedence.atom), `.${label}`);
    case "access":
      return atom(operand(0, precedence.atom), `.{${label}}`);
    case "select":
      return atom(operand(0, precedence.atom), `.⟨${label}⟩`);
    case "update":
      return changed("{", "with", "}");
    case "extend":
      return changed("⟨", "with", "⟩");
    case "extendStrictly":
      return changed("⟨", "with!", "⟩");
    case "remove":
      return atom("⟨", record(), ` without ${label}⟩`);
    case "removeStrictly":
      return atom("⟨", record(), ` without! ${label}⟩`);
    default:
      return undefined;
  }
}

const printArms = (arms: readonly Doc[]): Doc =>
  doc.group("[", doc.join([doc.line, "| "], arms), "]");

/** Filters that follow one another share their brackets. */
function filterArms({ labels: [label] }: Constant, operands: readonly Term[]): Doc[] {
  const [handler, others] = operands as [Term, Term];
  const arm = doc.hang(`\`${label} :`, printTerm(handler));
  const rest = suspensions.force(others);
  if (rest.tag === "Constant" || rest.tag === "Value") {
    const inner = rest.tag === "Constant" ? rest.operands : rest.values;
    const { name } = rest.constant;
    if (name === "emptyFilter" && inner.length === 0) return [arm];
    if (name === "filter" && inner.length === 2) return [arm, ...filterArms(rest.constant, inner)];
  }
  return [arm, printTerm(rest)];
}
