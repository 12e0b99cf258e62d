/** The judgments of the calculus, as functions on trees. */
import {
  earlierEntries,
  Fuel,
  judge,
  type JudgmentOptions,
  type Recorder,
  type Verdict,
} from "@knotml/source";
import { resolveType, type Context } from "./context.js";
import { areEquivalent } from "./equivalence.js";
import { printType } from "./print.js";
import { freeNames, union } from "./substitute.js";
import type { Support, Term, Type } from "./syntax.js";
import { check, synthesize } from "./typing.js";

/** The Γ and S of a judgment about an open term, or about a state of the machine. */
export interface Assumptions {
  readonly variables?: ReadonlyMap<string, Type>;
  readonly abbreviations?: ReadonlyMap<string, Type>;
  readonly names?: Support;
  readonly locations?: ReadonlyMap<number, Type>;
  readonly support?: Support;
}

export function contextOf(assumptions: Assumptions, recorder: Recorder | undefined): Context {
  const boundNames = union(assumptions.names ?? [], assumptions.support ?? []);
  const { variables = new Map<string, Type>() } = assumptions;
  const earlier = earlierEntries(variables.size, () =>
    [...variables].map(([variable, type]) => [variable, " : ", printType(type)]),
  );
  return {
    variables,
    abbreviations: assumptions.abbreviations ?? new Map(),
    names: new Map(boundNames.map((name) => [name, name])),
    boundNames,
    locations: assumptions.locations ?? new Map(),
    support: union([], assumptions.support ?? []),
    shown: [...boundNames, ...earlier],
    recorder,
    fuel: new Fuel(),
  };
}

/** Γ ⊢ e ⇒ C [S]: the type of a term. */
export function synthesizeType(
  term: Term,
  assumptions: Assumptions = {},
  options?: JudgmentOptions,
): Verdict<Type> {
  return judge(
    (recorder) => synthesize(contextOf(assumptions, recorder), term),
    options,
    term.span,
  );
}

/** Γ ⊢ e ⇐ C [S]. Gives the type, with its abbreviations expanded. */
export function checkType(
  term: Term,
  type: Type,
  assumptions: Assumptions = {},
  options?: JudgmentOptions,
): Verdict<Type> {
  const judgment = (recorder: Recorder | undefined): Type => {
    const context = contextOf(assumptions, recorder);
    const expected = resolveType(context, type);
    check(context, term, expected);
    return expected;
  };
  return judge(judgment, options, term.span);
}

/** Γ ⊢ C₁ ≡ C₂ [S]: whether two types are the same but for the names in `support`. */
export function equivalentModulo(
  support: Support,
  left: Type,
  right: Type,
  options?: JudgmentOptions,
): Verdict<boolean> {
  return judge((recorder) => {
    const names = [left, right].flatMap(freeNames);
    return areEquivalent(contextOf({ names, support }, recorder), left, right);
  }, options);
}
