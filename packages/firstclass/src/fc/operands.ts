/** What a term evaluates, from left to right, before its own rule applies. */
import { zip } from "../collections.js";
import type { Term } from "./syntax.js";

export function operandsOf(term: Term): readonly Term[] {
  switch (term.tag) {
    case "Apply":
      return [term.callee, term.argument];
    case "Operation":
      return [term.left, term.right];
    case "TypeApply":
    case "Pack":
    case "Unpack":
    case "Let":
    case "Select":
      return [term.term];
    case "If":
      return [term.condition];
    case "Record":
      return [...term.fields.values()];
    case "LetRec":
      return term.bindings.map((binding) => binding.term);
    default:
      return [];
  }
}

export function withOperands(term: Term, operands: readonly Term[]): Term {
  const [first, second] = operands as [Term, Term];
  switch (term.tag) {
    case "Apply":
      return { ...term, callee: first, argument: second };
    case "Operation":
      return { ...term, left: first, right: second };
    case "If":
      return { ...term, condition: first };
    case "Record":
      return { ...term, fields: new Map(zip([...term.fields.keys()], operands)) };
    case "LetRec": {
      const bindings = zip(term.bindings, operands).map(([old, part]) => ({ ...old, term: part }));
      return { ...term, bindings };
    }
    default:
      return "term" in term ? { ...term, term: first } : term;
  }
}
