/** The coercions that normalisation and unification produce. */
import { mapFormer, type Coercion, type Former } from "../fc/syntax.js";
import type { Conversion } from "../semantic/output.js";
import type { Type } from "../semantic/types.js";
import type { TypeContext } from "./context.js";

/**
 * γ. Types that are the `same` in Fc need none. Types whose quantifiers are `reordered` unify, but
 * Fc has no coercion between them.
 */
export type Evidence = "same" | "reordered" | (() => Coercion);

/** Evidence, with the type on its left. */
export interface Premise {
  readonly left: Type;
  readonly evidence: Evidence;
}

export function coercionOf({ run }: TypeContext, { left, evidence }: Premise): Coercion {
  if (evidence === "reordered") throw new Error("reordered quantifiers have no coercion");
  return evidence === "same" ? { tag: "Reflexive", type: run.output.type(left) } : evidence();
}

export function symmetric(evidence: Evidence): Evidence {
  if (typeof evidence === "string") return evidence;
  return () => ({ tag: "Symmetric", coercion: evidence() });
}

export function transitive(...steps: Evidence[]): Evidence {
  return steps.reduce((first, second) => {
    if (first === "same" || second === "reordered") return second;
    if (second === "same" || first === "reordered") return first;
    return () => ({ tag: "Transitive", first: first(), second: second() });
  }, "same");
}

/** The evidence that `build` makes, unless the premises leave nothing or too much to prove. */
export function combine(premises: readonly Premise[], build: () => Coercion): Evidence {
  if (premises.some(({ evidence }) => evidence === "reordered")) return "reordered";
  return premises.every(({ evidence }) => evidence === "same") ? "same" : build;
}

export function congruence(context: TypeContext, former: Former<Premise>): Evidence {
  const premises: Premise[] = [];
  mapFormer(former, (premise) => premises.push(premise));
  return combine(premises, () => ({
    tag: "Congruence",
    former: mapFormer(former, (premise) => coercionOf(context, premise)),
  }));
}

/** γ γ̄ */
export function applyCoercion(
  context: TypeContext,
  head: Coercion,
  operands: readonly Premise[],
): Coercion {
  return operands.reduce<Coercion>(
    (operator, operand) => ({
      tag: "Congruence",
      former: { tag: "Apply", operator, argument: coercionOf(context, operand) },
    }),
    head,
  );
}

/** λx. x ▸ γ */
export function cast(evidence: Evidence): Conversion {
  if (evidence === "reordered") throw new Error("reordered quantifiers have no cast");
  return evidence === "same" ? undefined : (term) => ({ tag: "Cast", term, coercion: evidence() });
}
