/** The judgments of Fc, as functions on trees. */
import { judge, type JudgmentOptions, type Verdict } from "@knotml/source";
import type { Fields } from "../collections.js";
import { synthesizeEquality } from "./coercions.js";
import { bindAxiom, contextOf, type Equality } from "./context.js";
import type { Assumptions, Coercion, Program, Type } from "./syntax.js";
import { areEqual, checkKind, synthesizeKind, type Kinded } from "./types.js";
import { checkProgram } from "./typing.js";

/** The type of a program of Fc, if it is well typed and its axioms are consistent. */
export function checkFc(program: Program, options?: JudgmentOptions): Verdict<Type> {
  return judge((recorder) => checkProgram(program, recorder).type, options);
}

/** Γ ⊢ T : κ. Gives the kind, and the normal form of the type. */
export function kindOfFc(
  type: Type,
  assumptions: Partial<Assumptions> = {},
  options?: JudgmentOptions,
): Verdict<Kinded> {
  return judge((recorder) => synthesizeKind(contextOf(assumptions, recorder), type), options);
}

/** Whether two types of one kind are equal up to β and η. */
export function equalFcTypes(
  left: Type,
  right: Type,
  assumptions: Partial<Assumptions> = {},
  options?: JudgmentOptions,
): Verdict<boolean> {
  return judge((recorder) => {
    const context = contextOf(assumptions, recorder);
    const { type, kind } = synthesizeKind(context, left);
    return areEqual(context, type, checkKind(context, right, kind));
  }, options);
}

/** Γ ⊢co γ : T ~ T′, under `axioms` that need not be consistent. */
export function equalityOf(
  coercion: Coercion,
  assumptions: Partial<Assumptions> & { readonly axioms?: Fields<readonly [Type, Type]> } = {},
  options?: JudgmentOptions,
): Verdict<Equality> {
  return judge((recorder) => {
    let context = contextOf(assumptions, recorder);
    for (const [name, [left, right]] of assumptions.axioms ?? []) {
      const { type, kind } = synthesizeKind(context, left);
      context = bindAxiom(context, name, {
        left: type,
        right: checkKind(context, right, kind),
        kind,
      });
    }
    return synthesizeEquality(context, coercion);
  }, options);
}
