/** The judgments of chapter 6, as functions on trees. */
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
import { compareTerms, normaliseHead } from "./algorithm.js";
import { reduceFully } from "./reduction.js";
import { binders, sameTerm, term, type Term, type Type } from "./syntax.js";
import { checkType, emptyScope, typeOf, type Context, type Entry } from "./typing.js";

/** What earlier phrases left. */
export interface Environment {
  /** The names that a phrase may use. */
  readonly written: Scope<Entry>;
  /** The Γ of the algorithm: every variable and constant, renamed if it hides another. */
  readonly variables: Scope<Entry>;
  /** What each written name stands for, in terms of `variables`. */
  readonly meanings: NameMap<Term>;
}

export const emptyEnvironment: Environment = {
  written: emptyScope,
  variables: emptyScope,
  meanings: NameMap.of(),
};

export function define(before: Environment, name: string, type: Type, meaning: Term): Environment {
  const written = before.written.declare(name, { type });
  return { ...before, written, meanings: before.meanings.set(name, meaning) };
}

export function assume(before: Environment, name: string, entry: Entry): Environment {
  const fresh = before.variables.fresh(name);
  return {
    written: before.written.declare(name, entry),
    variables: before.variables.declare(fresh, entry),
    meanings: before.meanings.set(name, term.variable(fresh)),
  };
}

/** A well-typed term with the definitions unfolded, and the context in which to compare it. */
export interface Accepted {
  readonly context: Context;
  readonly term: Term;
  readonly type: Type;
}

export function accept(
  { written, variables, meanings }: Environment,
  recorder: Recorder | undefined,
  subject: Term,
  expected?: Type,
): Accepted {
  const context = { scope: written, recorder, fuel: phraseFuel() };
  if (expected !== undefined) checkType(context, subject, expected);
  return {
    type: expected ?? typeOf(context, subject),
    term: binders.substitute(subject, meanings, context.fuel),
    context: { ...context, scope: variables },
  };
}

export function areEquivalent({ context, term, type }: Accepted, other: Accepted): boolean {
  return holds(() => compareTerms(context, term, other.term, type), "not-equivalent");
}

export interface Options extends JudgmentOptions {
  readonly environment?: Environment;
  /** More variables, with their types. */
  readonly variables?: Readonly<Record<string, Type>>;
}

/** Runs a judgment, which checks its terms with `accepted`. */
function run<Output>(
  options: Options,
  judgment: (accepted: (subject: Term, expected?: Type) => Accepted) => Output,
): Verdict<Output> {
  const environment = Object.entries(options.variables ?? {}).reduce(
    (before, [name, type]) => assume(before, name, { type }),
    options.environment ?? emptyEnvironment,
  );
  return judge(
    (recorder) => judgment((subject, expected) => accept(environment, recorder, subject, expected)),
    options,
  );
}

const normalFormOf = ({ term, context }: Accepted): Term =>
  reduceFully(term, context.fuel).normalForm;

/** Γ ⊢ t : T */
export function synthesize(subject: Term, options: Options = {}): Verdict<Type> {
  return run(options, (accepted) => accepted(subject).type);
}

/** Γ ⊢ s ⇔ t : T, for two terms of one type. */
export function equivalent(left: Term, right: Term, options: Options = {}): Verdict<boolean> {
  return run(options, (accepted) => {
    const first = accepted(left);
    return areEquivalent(first, accepted(right, first.type));
  });
}

/** Whether two terms of one type have the same βη-normal form. */
export function sameNormalForm(left: Term, right: Term, options: Options = {}): Verdict<boolean> {
  return run(options, (accepted) => {
    const first = accepted(left);
    const second = accepted(right, first.type);
    return sameTerm(normalFormOf(first), normalFormOf(second), first.context.fuel);
  });
}

/** The βη-normal form. */
export function normalise(subject: Term, options: Options = {}): Verdict<Term> {
  return run(options, (accepted) => normalFormOf(accepted(subject)));
}

/** s ⇓ t */
export function headNormalise(subject: Term, options: Options = {}): Verdict<Term> {
  return run(options, (accepted) => {
    const { context, term } = accepted(subject);
    return normaliseHead(context, term);
  });
}
