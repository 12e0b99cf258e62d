import { doc, inline, operatorPrecedence, unreachable, type Doc } from "@knotml/source";
import { force } from "./substitute.js";
import type { Phrase, Support, Term, Type } from "./syntax.js";

/** Precedences, from the loosest. Those of the operators lie between 1 and 3. */
const level = { binder: 0, comparison: 1, product: 3, application: 4, atom: 5 } as const;

const unaryKeywords = {
  First: "π1",
  Second: "π2",
  Unbox: "unbox",
  Ref: "ref",
  Get: "get",
  Force: "force",
} as const;

export const printSupport = (support: Support): string => `{${support.join(", ")}}`;
export const printLocation = (location: number): string => `@${location}`;

const optional = (support: Support): string => (support.length === 0 ? "" : printSupport(support));

/** A type in backquotes, for a message. */
export const quoteType = (type: Type): string => `\`${inline(printType(type))}\``;

export function printType(type: Type, needed: number = level.binder): Doc {
  return () => {
    switch (type.tag) {
      case "Unit":
      case "Int":
      case "Bool":
        return type.tag.toLowerCase();
      case "Named":
        return type.name;
      case "Product": {
        const second = printType(type.second, level.product);
        const product = doc.infix(printType(type.first, level.atom), "×", second);
        return doc.parenthesise(level.product, needed, product);
      }
      case "Arrow": {
        const param = printType(type.param, level.product);
        const arrow = doc.infix(param, `→${optional(type.support)}`, printType(type.result));
        return doc.parenthesise(level.binder, needed, arrow);
      }
      case "Forall":
        return doc.parenthesise(level.binder, needed, [`∀${type.name}. `, printType(type.body)]);
      case "Box":
      case "Comp":
        return [type.tag.toLowerCase(), optional(type.support), "(", printType(type.content), ")"];
      case "Ref":
      case "Cont":
      case "List":
        return [type.tag.toLowerCase(), "(", printType(type.content), ")"];
      default:
        return unreachable(type);
    }
  };
}

export function printTerm(term: Term, needed: number = level.binder): Doc {
  return () => {
    if (term.tag === "Closed") return printTerm(term.value, needed);
    if (term.tag === "Suspended") return printTerm(force(term), needed);
    const [own, printed] = printOpenForm(term) ?? [level.atom, printAtom(term)];
    return doc.parenthesise(own, needed, printed);
  };
}

function printBinder(prefix: string, variable: string, type: Type, body: Term): Doc {
  return doc.hang([prefix, variable, " : ", printType(type), "."], printTerm(body));
}

/** The forms that may need parentheses, each with its precedence. */
function printOpenForm(term: Term): [number, Doc] | undefined {
  switch (term.tag) {
    case "Lambda": {
      const prefix = term.support.length === 0 ? "λ" : `λ${printSupport(term.support)} `;
      return [level.binder, printBinder(prefix, term.variable, term.type, term.body)];
    }
    case "NameLambda":
      return [level.binder, doc.hang(`λ${term.name}.`, printTerm(term.body))];
    case "Let": {
      const definition = doc.hang(`let ${term.variable} =`, printTerm(term.operands[0]));
      return [level.binder, doc.group(definition, " in", doc.line, printTerm(term.body))];
    }
    case "If": {
      const branches = [
        doc.hang("then", printTerm(term.consequent)),
        doc.hang("else", printTerm(term.alternative)),
      ];
      const condition = ["if ", printTerm(term.operands[0])];
      return [level.binder, doc.group(doc.join(doc.line, [condition, ...branches]))];
    }
    case "Case": {
      const ifNil = doc.hang("nil ⇒", printTerm(term.ifNil));
      const ifCons = doc.hang(`| ${term.head} :: ${term.tail} ⇒`, printTerm(term.ifCons));
      const subject = ["case ", printTerm(term.operands[0]), " of"];
      return [level.binder, doc.hang(subject, [ifNil, doc.line, ifCons])];
    }
    case "Cons": {
      const [head, tail] = term.operands;
      return [level.binder, doc.infix(printTerm(head, level.comparison), "::", printTerm(tail))];
    }
    case "Arithmetic": {
      const own = operatorPrecedence[term.operator];
      const [left, right] = term.operands;
      return [own, doc.infix(printTerm(left, own), term.operator, printTerm(right, own + 1))];
    }
    case "Apply": {
      const [callee, argument] = term.operands;
      const head = printTerm(callee, level.application);
      return [level.application, doc.hang(head, printTerm(argument, level.atom))];
    }
    case "Instantiate": {
      const head = printTerm(term.operands[0], level.application);
      return [level.application, [head, printSupport(term.support)]];
    }
    default:
      return undefined;
  }
}

function printAtom(term: Term): Doc {
  const call = (head: Doc, ...parts: Doc[]): Doc => [head, doc.list("(", ")", parts)];
  const operands = "operands" in term ? term.operands.map((operand) => printTerm(operand)) : [];
  switch (term.tag) {
    case "Variable":
      return term.variable;
    case "Unit":
    case "Pair":
      return doc.list("⟨", "⟩", operands);
    case "Integer":
    case "Boolean":
      return String(term.value).replace("-", "~");
    case "Nil":
      return ["nil[", printType(term.type), "]"];
    case "Ascribe":
      return ["(", doc.infix(operands, ":", printType(term.type)), ")"];
    case "First":
    case "Second":
    case "Unbox":
    case "Ref":
    case "Get":
    case "Force":
      return call(unaryKeywords[term.tag], ...operands);
    case "Set":
      return call("set", ...operands);
    case "Box":
      return call(`box${optional(term.support)}`, ...operands);
    case "Delay":
      return call(`delay${optional(term.support)}`, printTerm(term.body));
    case "Throw":
      return call(["throw[", printType(term.type), "]"], ...operands);
    case "Callcc":
      return call(
        ["callcc[", printType(term.type), "]"],
        [term.variable, ". ", printTerm(term.body)],
      );
    case "Rec":
      return call("rec", printBinder("", term.variable, term.type, term.body));
    case "SafeRec":
      return call("saferec", printBinder(`${term.name} ▷ `, term.variable, term.type, term.body));
    case "Location":
      return printLocation(term.location);
    case "Backpatch":
      return call("saferec", [`${term.name} ▷ ${printLocation(term.location)}. `, operands]);
    case "Fill":
      return [`(fill ${printLocation(term.location)} with `, operands, ")"];
    default:
      throw new Error(`${term.tag} is no atom`);
  }
}

/** A value as an answer shows it: without the code of its functions. */
export function printValue(value: Term, needed: number = level.binder): Doc {
  return () => {
    if (value.tag === "Closed") return printValue(value.value, needed);
    if (value.tag === "Lambda" || value.tag === "NameLambda") return "fn";
    if (value.tag !== "Pair" && value.tag !== "Cons") return printTerm(value, needed);
    const [first, second] = value.operands;
    if (value.tag === "Pair") return doc.list("⟨", "⟩", [printValue(first), printValue(second)]);
    const list = doc.infix(printValue(first, level.atom), "::", printValue(second));
    return doc.parenthesise(level.binder, needed, list);
  };
}

export function printEquation({ left, right, support }: Phrase & { tag: "Equivalent" }): Doc {
  const modulo = support.length === 0 ? "" : ` [${printSupport(support)}]`;
  return [doc.infix(printType(left), "≡", printType(right)), modulo];
}

export function printPhrase(phrase: Phrase): Doc {
  if (phrase.tag === "Type") return doc.hang(`type ${phrase.name} =`, printType(phrase.type));
  if (phrase.tag === "Assume")
    return doc.hang(`assume ${phrase.variable} :`, printType(phrase.type));
  if (phrase.tag === "Equivalent") return ["check ", printEquation(phrase)];
  const term = printTerm(phrase.term);
  return phrase.variable === undefined ? term : doc.hang(`val ${phrase.variable} =`, term);
}
