/** Terms (Figure 10-1). As in the book, nearly every feature is a constant. */
import type { Doc, Span, Suspended } from "@knotml/source";
import type { Constant, ConstantName } from "./constants.js";
import type { Type } from "./types.js";

/** A form lists what it evaluates first as its `operands`. */
export type Term = { readonly span?: Span } & (
  | { readonly tag: "Variable"; readonly name: string }
  | { readonly tag: "Integer"; readonly value: number }
  | { readonly tag: "Lambda"; readonly name: string; readonly type?: Type; readonly body: Term }
  | { readonly tag: "Apply"; readonly operands: readonly [callee: Term, argument: Term] }
  | {
      readonly tag: "Let";
      readonly name: string;
      readonly operands: readonly [bound: Term];
      readonly body: Term;
    }
  /** `bound` is a function. */
  | { readonly tag: "LetRec"; readonly name: string; readonly bound: Term; readonly body: Term }
  | {
      readonly tag: "If";
      readonly operands: readonly [test: Term];
      readonly consequent: Term;
      readonly alternative: Term;
    }
  | { readonly tag: "Annotate"; readonly operands: readonly [Term]; readonly type: Type }
  /** c t₁ … tₙ, where n is at most the arity of c. */
  | { readonly tag: "Constant"; readonly constant: Constant; readonly operands: readonly Term[] }
  /** At run time only: a constant with values, which is a constructor or still lacks some. */
  | { readonly tag: "Value"; readonly constant: Constant; readonly values: readonly Term[] }
  /** At run time only. */
  | { readonly tag: "Location"; readonly address: number }
  | Suspended<Term>
  /** For printers only: text that stands where a term does. */
  | { readonly tag: "Shown"; readonly text: Doc; readonly precedence: number }
);

export type Form<Tag extends Term["tag"]> = Term & { readonly tag: Tag };

/** The builders of terms. */
export const terms = {
  variable: (name: string): Term => ({ tag: "Variable", name }),
  integer: (value: number): Term => ({ tag: "Integer", value }),
  lambda: (name: string, body: Term, type?: Type): Term => ({ tag: "Lambda", name, type, body }),
  apply: (callee: Term, ...operands: Term[]): Term =>
    operands.reduce((term, operand) => ({ tag: "Apply", operands: [term, operand] }), callee),
  let: (name: string, bound: Term, body: Term): Term => ({
    tag: "Let",
    name,
    operands: [bound],
    body,
  }),
  letrec: (name: string, bound: Term, body: Term): Term => ({ tag: "LetRec", name, bound, body }),
  if: (test: Term, consequent: Term, alternative: Term): Term => ({
    tag: "If",
    operands: [test],
    consequent,
    alternative,
  }),
  annotate: (term: Term, type: Type): Term => ({ tag: "Annotate", operands: [term], type }),
  /** `constant("pair", [a, b])`, `constant("select", [record], ["x"])` */
  constant: (
    name: ConstantName,
    operands: readonly Term[] = [],
    labels: readonly string[] = [],
  ): Term => ({ tag: "Constant", constant: { name, labels }, operands }),
} as const;

/** A copy of a term around `change` of each part, in the order of the text. */
export function mapParts(term: Term, change: (part: Term, bound: readonly string[]) => Term): Term {
  const open = (part: Term): Term => change(part, []);
  switch (term.tag) {
    case "Lambda":
      return { ...term, body: change(term.body, [term.name]) };
    case "Apply":
      return { ...term, operands: [open(term.operands[0]), open(term.operands[1])] };
    case "Let":
      return { ...term, operands: [open(term.operands[0])], body: change(term.body, [term.name]) };
    case "LetRec": {
      const bound = change(term.bound, [term.name]);
      return { ...term, bound, body: change(term.body, [term.name]) };
    }
    case "If": {
      const [test, consequent] = [open(term.operands[0]), open(term.consequent)];
      return { ...term, operands: [test], consequent, alternative: open(term.alternative) };
    }
    case "Annotate":
      return { ...term, operands: [open(term.operands[0])] };
    case "Constant":
      return { ...term, operands: term.operands.map(open) };
    default:
      return term;
  }
}
