/** The rules of RTL for lists (Figure 3-9), and for pairs, sums and references (3.5.12, 3.5.13). */
import { unreachable } from "@knotml/source";
import { bindTerm, resolveType, type Context } from "./context.js";
import { union } from "./substitute.js";
import type { Place, Term, Type } from "./syntax.js";
import { check, missing, synthesize, synthesizePointer, type Typing } from "./typing.js";

export type Construction = Term & {
  readonly tag: "Cons" | "Pair" | "Inl" | "Inr" | "Ref" | "Cell";
};
export type DataUse = Term & {
  readonly tag: "Case" | "CaseSum" | "First" | "Second" | "Deref" | "Assign";
};

/** The type of a pointer to data in `place`, with the effect of evaluating its parts. */
export function synthesizeConstruction(context: Context, term: Construction, place: Place): Typing {
  const at = (content: Type): Type => ({ tag: "At", content, place });
  // A reference keeps the type of the value with which it was made.
  const first = synthesize(context, term.tag === "Cell" ? term.initial : term.operands[0]);
  switch (term.tag) {
    case "Cons": {
      const list = at({ tag: "List", element: first.type });
      return { type: list, effect: union(first.effect, check(context, term.operands[1], list)) };
    }
    case "Pair": {
      const second = synthesize(context, term.operands[1]);
      const type = at({ tag: "Pair", left: first.type, right: second.type });
      return { type, effect: union(first.effect, second.effect) };
    }
    case "Inl":
    case "Inr": {
      const other = resolveType(
        context,
        term.type ?? missing(term, "the type of the other side", "inl[T] t"),
        term.span,
      );
      const [left, right] = term.tag === "Inl" ? [first.type, other] : [other, first.type];
      return { type: at({ tag: "Sum", left, right }), effect: first.effect };
    }
    case "Ref":
    case "Cell":
      return { type: at({ tag: "Ref", element: first.type }), effect: first.effect };
    default:
      return unreachable(term);
  }
}

export function synthesizeDataUse(context: Context, term: DataUse): Typing {
  const [subject] = term.operands;
  switch (term.tag) {
    case "First":
    case "Second": {
      const { content, effect } = synthesizePointer(context, subject, "Pair");
      return { type: term.tag === "First" ? content.left : content.right, effect };
    }
    case "Deref": {
      const { content, effect } = synthesizePointer(context, subject, "Ref");
      return { type: content.element, effect };
    }
    case "Assign": {
      const { content, effect } = synthesizePointer(context, subject, "Ref");
      return {
        type: { tag: "Unit" },
        effect: union(effect, check(context, term.operands[1], content.element)),
      };
    }
    case "Case": {
      const list = synthesizePointer(context, subject, "List");
      const { type, effect } = synthesize(context, term.ifNil);
      const inner = bindTerm(
        bindTerm(context, term.head, list.content.element),
        term.tail,
        list.type,
      );
      return { type, effect: union(list.effect, effect, check(inner, term.ifCons, type)) };
    }
    case "CaseSum": {
      const sum = synthesizePointer(context, subject, "Sum");
      const { left, right } = term;
      const { type, effect } = synthesize(
        bindTerm(context, left.variable, sum.content.left),
        left.body,
      );
      const other = check(bindTerm(context, right.variable, sum.content.right), right.body, type);
      return { type, effect: union(sum.effect, effect, other) };
    }
    default:
      return unreachable(term);
  }
}
