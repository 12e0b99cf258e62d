/** Normalisation (Figure 7.10). */
import { resolve, type Type } from "../semantic/types.js";
import { judgment, within, type TypeContext } from "./context.js";
import { applyCoercion, transitive, type Evidence, type Premise } from "./evidence.js";

export interface Normal {
  /** The type as it was given, but for solved unknowns at its head. */
  readonly given: Type;
  /** Its head normal form. An applied unknown here is the thesis's ⊥. */
  readonly type: Type;
  /** given ~ type */
  readonly evidence: Evidence;
}

/** Γ ⊢ Σ ⟶ Σ′ ⇝ γ */
export function normalise(context: TypeContext, root: Type): Normal {
  const given = resolve(context.run.fuel, root);
  if (given.tag !== "Path" || given.head.tag !== "Rigid") return unchanged(given);
  const axiom = context.axioms.get(given.head);
  if (axiom === undefined) return unchanged(given);
  const { type, evidence } = normalise(context, { ...given, head: axiom.implementation });
  context.run.recorder?.leaf(judgment(context, given, "↦", type), "RAxiom", within(context));
  const operands = given.operands.map((left): Premise => ({ left, evidence: "same" }));
  const unfold: Evidence = () =>
    applyCoercion(context, { tag: "Axiom", name: axiom.name }, operands);
  return { given, type, evidence: transitive(unfold, evidence) };
}

export function unchanged(type: Type): Normal {
  return { given: type, type, evidence: "same" };
}
