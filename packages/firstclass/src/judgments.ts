/** The judgments of R1ML, as functions on trees. Each context starts with the prelude. */
import { holds, judge, type JudgmentOptions, type Recorder, type Verdict } from "@knotml/source";
import type { Context } from "./elaborate/context.js";
import { elaborateType } from "./elaborate/signatures.js";
import { contextOf, elaborateUnit, extendInterface, type Interface } from "./elaborate/unit.js";
import type { Program } from "./fc/syntax.js";
import { match, requireNoneDelayed } from "./match/delay.js";
import { failureCodes } from "./match/errors.js";
import { subtype } from "./match/subtype.js";
import { preludeInterface } from "./prelude.js";
import type { Type as SemanticType } from "./semantic/types.js";
import type { Declaration, Effect, Expression, Type } from "./surface/syntax.js";

/** ι, Σ and e in Γ ⊢ E ⇒ι Σ ⇝ e. */
export interface Typing {
  readonly effect: Effect;
  readonly type: SemanticType;
  readonly program: Program;
}

function interfaceOf(declarations: readonly Declaration[]): Interface {
  return declarations.reduce(
    (earlier, member) =>
      extendInterface(earlier, elaborateUnit({ tag: "Assume", member }, earlier).defined),
    preludeInterface,
  );
}

function inContext<Value>(
  declarations: readonly Declaration[],
  options: JudgmentOptions | undefined,
  judgment: (context: Context) => Value,
): Verdict<Value> {
  return judge((recorder) => judgment(contextOf(interfaceOf(declarations), recorder)), options);
}

/** Γ ⊢ E ⇒ι Σ ⇝ e */
export function typeOf(
  value: Expression,
  declarations: readonly Declaration[] = [],
  options?: JudgmentOptions,
): Verdict<Typing> {
  const judgment = (recorder: Recorder | undefined): Typing => {
    const earlier = interfaceOf(declarations);
    const { defined, effect, program } = elaborateUnit(
      { tag: "Expression", value },
      earlier,
      recorder,
    );
    return { effect, type: defined.variables.get("-") as SemanticType, program };
  };
  return judge(judgment, options, value.span);
}

/** Γ ⊢ T ⇝ Ξ */
export function meaningOf(
  type: Type,
  declarations: readonly Declaration[] = [],
  options?: JudgmentOptions,
): Verdict<SemanticType> {
  return inContext(declarations, options, (context) => {
    const meaning = elaborateType(context, type);
    requireNoneDelayed(context);
    return meaning;
  });
}

/** Γ ⊢ Ξ <: Ξ′, for the meanings of two types. */
export function isSubtype(
  left: Type,
  right: Type,
  declarations: readonly Declaration[] = [],
  options?: JudgmentOptions,
): Verdict<boolean> {
  return inContext(declarations, options, (context) => {
    const [found, expected] = [elaborateType(context, left), elaborateType(context, right)];
    const relation = (): void => {
      match(context, found, expected, subtype);
      requireNoneDelayed(context);
    };
    return holds(relation, ...failureCodes);
  });
}
