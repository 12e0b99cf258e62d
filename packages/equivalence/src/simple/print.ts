import { doc, unreachable, type Doc } from "@knotml/source";
import type { Phrase, Term, Type } from "./syntax.js";

export function showType(type: Type, needed = 0): Doc {
  return () => {
    if (!("left" in type)) return type.tag === "Base" ? "b" : "Unit";
    const [own, operator] = type.tag === "Arrow" ? [0, "→"] : [1, "×"];
    const body = doc.infix(showType(type.left, own + 1), operator, showType(type.right, own));
    return doc.parenthesise(own, needed, body);
  };
}

export function showTerm(term: Term, needed = 0): Doc {
  return () => {
    switch (term.tag) {
      case "Variable":
        return term.name;
      case "Unit":
        return "unit";
      case "Lambda": {
        const head = ["λ", term.name, " : ", showType(term.type), "."];
        return doc.parenthesise(0, needed, doc.hang(head, showTerm(term.body)));
      }
      case "Apply": {
        const body = doc.hang(showTerm(term.callee, 1), showTerm(term.argument, 2));
        return doc.parenthesise(1, needed, body);
      }
      case "Pair":
        return doc.list("⟨", "⟩", [showTerm(term.first), showTerm(term.second)]);
      case "Project":
        return [showTerm(term.pair, 2), `.${term.index}`];
      default:
        return unreachable(term);
    }
  };
}

/** `s ≡ t : T`, or the same with another relation. */
export function showEquation(left: Term, relation: string, right: Term, type?: Type): Doc {
  const equation = doc.infix(showTerm(left), relation, showTerm(right));
  return type === undefined ? equation : doc.infix(equation, ":", showType(type));
}

export function showPhrase(phrase: Phrase): Doc {
  switch (phrase.tag) {
    case "Assume":
      return ["assume ", phrase.names.join(", "), " : ", showType(phrase.type)];
    case "Constant":
      return ["constant ", phrase.names.join(", ")];
    case "Value": {
      const term = showTerm(phrase.term);
      return phrase.name === undefined ? term : doc.hang(`val ${phrase.name} =`, term);
    }
    case "Check":
    case "Compare": {
      const equation = showEquation(phrase.left, "≡", phrase.right, phrase.type);
      return doc.hang(phrase.tag.toLowerCase(), equation);
    }
    default:
      return unreachable(phrase);
  }
}
