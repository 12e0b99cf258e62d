import { doc, inline, operatorPrecedence, unreachable, type Doc } from "@knotml/source";
import type { Qualifier } from "./qualifiers.js";
import { force } from "./substitute.js";
import type { Allocation, Argument, Elimination, Phrase, Pretype, Term, Type } from "./syntax.js";

/** Precedences, from the loosest. Those of the operators lie between 1 and 3. */
const open = 0;
const application = 4;
const atom = 5;

const infixes = { Arrow: ["→", open], Sum: ["+", 2], Pair: ["×", 3] } as const;

export const printLocation = (location: number): string => `@${location}`;
export const quoteType = (type: Type): string => `\`${inline(printType(type))}\``;
export const prefix = (qualifier: Qualifier): string => (qualifier === "un" ? "" : `${qualifier} `);

export function printType(type: Type, needed = open): Doc {
  const { qualifier, pretype, inherits, alias } = type;
  if (alias !== undefined) return printPretype(alias);
  const couldInherit = pretype.tag === "Name" || pretype.tag === "Rec";
  if (inherits === true || (qualifier === "un" && !couldInherit))
    return printPretype(pretype, needed);
  return [qualifier, " ", printPretype(pretype, atom)];
}

function printArgument(argument: Argument): Doc {
  return typeof argument === "string" ? argument : printPretype(argument);
}

function printPretype(pretype: Pretype, needed = open): Doc {
  return () => {
    switch (pretype.tag) {
      case "Bool":
      case "Int":
      case "Unit":
        return pretype.tag.toLowerCase();
      case "Name":
        if (pretype.args.length === 0) return pretype.name;
        return [pretype.name, doc.list("[", "]", pretype.args.map(printArgument))];
      case "Array":
        return ["array(", printType(pretype.element), ")"];
      case "Pair":
      case "Sum":
      case "Arrow": {
        const [symbol, own] = infixes[pretype.tag];
        const parts = doc.infix(
          printType(pretype.left, own + 1),
          symbol,
          printType(pretype.right, own),
        );
        return doc.parenthesise(own, needed, parts);
      }
      case "Rec":
      case "Forall": {
        const binder = `${pretype.tag === "Rec" ? "rec " : "∀"}${pretype.variable}. `;
        return doc.parenthesise(open, needed, [binder, printType(pretype.body)]);
      }
      default:
        return unreachable(pretype);
    }
  };
}

export function printTerm(term: Term, needed = open): Doc {
  return () => {
    if (term.tag === "Suspended") return printTerm(force(term), needed);
    if (term.tag === "Variable") return term.variable;
    if (term.tag === "Location") return printLocation(term.location);
    const [own, printed] =
      term.tag === "Roll"
        ? printKeyword(["roll[", printPretype(term.pretype), "]"], term.operands[0])
        : "qualifier" in term
          ? printAllocation(term)
          : printElimination(term);
    return doc.parenthesise(own, needed, printed);
  };
}

function printKeyword(keyword: Doc, operand: Term): [number, Doc] {
  return [application, doc.hang(keyword, printTerm(operand, atom))];
}

function printOperands(open: string, close: string, operands: readonly Term[]): Doc {
  return doc.list(
    open,
    close,
    operands.map((operand) => printTerm(operand)),
  );
}

export function printConstant(value: boolean | number | null): string {
  return value === null ? "()" : String(value).replace("-", "~");
}

function printAllocation(term: Allocation): [number, Doc] {
  const qualifier = prefix(term.qualifier);
  switch (term.tag) {
    case "Constant":
      return [qualifier === "" ? atom : application, qualifier + printConstant(term.value)];
    case "Pair":
      return [atom, [qualifier, printOperands("⟨", "⟩", term.operands)]];
    case "Inl":
    case "Inr": {
      const keyword = [qualifier, term.tag.toLowerCase(), "[", printPretype(term.pretype), "]"];
      return printKeyword(keyword, term.operands[0]);
    }
    case "Array": {
      const items = printOperands("(", ")", term.operands);
      return [atom, [qualifier, "array[", printType(term.element), "]", items]];
    }
    case "Lambda": {
      const head = [qualifier, `λ${term.variable} : `, printType(term.type), "."];
      return [open, doc.hang(head, printTerm(term.body))];
    }
    case "Fun": {
      const parameter = [`(${term.variable} : `, printType(term.type), ")"];
      const head = [`fun ${term.self}`, parameter, " : ", printType(term.result), "."];
      return [open, doc.hang(head, printTerm(term.body))];
    }
    case "Abstract":
      return [open, doc.hang(`${qualifier}Λ${term.variable}.`, printTerm(term.body))];
    default:
      return unreachable(term);
  }
}

function printElimination(term: Elimination): [number, Doc] {
  const [first, second = first, third = first] = term.operands;
  const scope = (head: Doc, body: Term): [number, Doc] => [
    open,
    doc.group(head, " in", doc.line, printTerm(body)),
  ];
  const arms = (head: Doc, ...branches: [string, Term][]): [number, Doc] => {
    const printed = branches.map(([label, body]) => doc.hang(label, printTerm(body)));
    return [open, doc.hang(head, doc.join(doc.line, printed))];
  };
  switch (term.tag) {
    case "Apply":
      return [application, doc.hang(printTerm(first, application), printTerm(second, atom))];
    case "Instantiate":
      return [
        application,
        [printTerm(first, application), " [", printArgument(term.argument), "]"],
      ];
    case "Arithmetic": {
      const own = operatorPrecedence[term.operator];
      return [own, doc.infix(printTerm(first, own), term.operator, printTerm(second, own + 1))];
    }
    case "Unroll":
      return printKeyword("unroll", first);
    case "Free":
    case "Dec":
    case "Length":
    case "Inc":
      return [atom, [term.tag.toLowerCase(), printOperands("(", ")", term.operands)]];
    case "Swap": {
      const element = [printTerm(first, atom), "[", printTerm(second), "]"];
      return [atom, ["swap", doc.list("(", ")", [element, printTerm(third)])]];
    }
    case "Sequence":
      return [atom, doc.group("(", printTerm(first), ";", doc.line, printTerm(term.body), ")")];
    case "Let":
      return scope(doc.hang(`let ${term.variable} =`, printTerm(first)), term.body);
    case "Split":
      return scope(["split ", printTerm(first), ` as ${term.variables.join(", ")}`], term.body);
    case "If":
      return arms(["if ", printTerm(first)], ["then", term.consequent], ["else", term.alternative]);
    case "Case":
      return arms(
        ["case ", printTerm(first), " of"],
        [`inl ${term.left.variable} ⇒`, term.left.body],
        [`| inr ${term.right.variable} ⇒`, term.right.body],
      );
    default:
      return unreachable(term);
  }
}

export function printTypeHeading({ name, parameters }: Phrase & { tag: "Type" }): string {
  return `type ${name}${parameters.length === 0 ? "" : `[${parameters.join(", ")}]`} =`;
}

export function printPhrase(phrase: Phrase): Doc {
  if (phrase.tag === "Type") return doc.hang(printTypeHeading(phrase), printType(phrase.type));
  if (phrase.tag === "Assume")
    return doc.hang(`assume ${phrase.variable} :`, printType(phrase.type));
  if (phrase.variable === undefined) return printTerm(phrase.term);
  return doc.hang(`val ${phrase.variable} =`, printTerm(phrase.term));
}
