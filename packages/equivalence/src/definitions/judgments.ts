/** The judgments of chapter 9, as functions on trees. */
import {
  holds,
  judge,
  NameMap,
  type JudgmentOptions,
  type Recorder,
  type Verdict,
} from "@knotml/source";
import { phraseFuel } from "../shared/rules.js";
import type { Scope } from "../shared/scope.js";
import { substitute } from "./binders.js";
import { emptyScope, refusal, type Context, type Entry } from "./checker/context.js";
import { checkSubkind, compareTypes } from "./checker/equivalence.js";
import { checkInterface, checkSubinterface } from "./checker/interfaces.js";
import { checkHasKind, checkKind, kindOf, widen } from "./checker/kinding.js";
import { interfaceOf } from "./checker/modules.js";
import { normalForm } from "./checker/normal-forms.js";
import { normaliseHead } from "./checker/reduction.js";
import { typeOf } from "./checker/typing.js";
import type { Interface, Kind, Module, Node, Term, Type } from "./syntax.js";
import type { Feature } from "./text/phrase.js";

/** What earlier phrases left. */
export interface Environment {
  readonly scope: Scope<Entry>;
  readonly features: Context["features"];
  /** The named interfaces, and the new name of each variable that hides an older one. */
  readonly meanings: NameMap<Node>;
  readonly values: NameMap<Node>;
}

export const emptyEnvironment: Environment = {
  scope: emptyScope,
  features: { definitions: true, sums: false, singletons: false },
  meanings: NameMap.of(),
  values: NameMap.of(),
};

export function contextOf(
  { scope, features }: Environment,
  recorder: Recorder | undefined,
): Context {
  return { scope, features, recorder, fuel: phraseFuel(), reductions: [] };
}

/** Checks that a type has the kind that is given, or else finds one that does not pin it down. */
export function classify(context: Context, subject: Type, given: Kind | undefined): Kind {
  if (given === undefined) return widen(kindOf(context, subject));
  checkKind(context, given);
  checkHasKind(context, subject, given);
  return given;
}

export interface Options extends JudgmentOptions {
  readonly environment?: Environment;
  /** The switches to set, for this judgment alone. */
  readonly switches?: Partial<Record<Feature, boolean>>;
  /** The kind at which to compare or normalise. If absent, that of the first type. */
  readonly kind?: Kind;
}

/** Runs a judgment on trees, in which it first replaces the names that earlier phrases defined. */
function run<Trees extends readonly (Node | undefined)[], Output>(
  options: Options,
  trees: [...Trees],
  judgment: (context: Context, ...trees: Trees) => Output,
): Verdict<Output> {
  const { environment = emptyEnvironment, switches } = options;
  const features = { ...environment.features, ...switches };
  return judge((recorder) => {
    const context = contextOf({ ...environment, features }, recorder);
    const meant = trees.map((tree) => tree && substitute(tree, environment.meanings, context.fuel));
    return judgment(context, ...(meant as unknown as Trees));
  }, options);
}

/** Γ ⊢ T :: K, for the least K. */
export function principalKind(subject: Type, options: Options = {}): Verdict<Kind> {
  return run(options, [subject], kindOf);
}

/** Γ ⊢ t : T */
export function synthesize(term: Term, options: Options = {}): Verdict<Type> {
  return run(options, [term], typeOf);
}

/** Γ ⊢ M : I */
export function synthesizeInterface(module: Module, options: Options = {}): Verdict<Interface> {
  return run(options, [module], interfaceOf);
}

/** Γ ⊢ S ⇔ T :: K */
export function equivalent(left: Type, right: Type, options: Options = {}): Verdict<boolean> {
  return run(options, [left, right, options.kind], (context, first, second, given) => {
    const at = classify(context, first, given);
    checkHasKind(context, second, at);
    return holds(() => compareTypes(context, first, second, at), refusal);
  });
}

/** Γ ⊢ K <: L */
export function subkind(left: Kind, right: Kind, options: Options = {}): Verdict<boolean> {
  return run(options, [left, right], (context, first, second) => {
    for (const each of [first, second]) checkKind(context, each);
    return holds(() => checkSubkind(context, first, second), refusal);
  });
}

/** Γ ⊢ I <: I′ */
export function subinterface(
  left: Interface,
  right: Interface,
  options: Options = {},
): Verdict<boolean> {
  return run(options, [left, right], (context, first, second) => {
    for (const each of [first, second]) checkInterface(context, each);
    return holds(() => checkSubinterface(context, first, second), refusal);
  });
}

/** Γ ⊢ S ⇓ T */
export function headNormalise(subject: Type, options: Options = {}): Verdict<Type> {
  return run(options, [subject], (context, meant) => {
    kindOf(context, meant);
    return normaliseHead(context, meant);
  });
}

/** The long normal form. */
export function normalise(subject: Type, options: Options = {}): Verdict<Type> {
  return run(options, [subject, options.kind], (context, meant, given) =>
    normalForm(context, meant, classify(context, meant, given)),
  );
}
