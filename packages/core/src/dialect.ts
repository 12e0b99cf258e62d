/** Makes a `Calculus` of the core, or of an extension that has a machine of its own. */
import {
  defineCalculus,
  Fuel,
  type Calculus,
  type Doc,
  type Recorder,
  type TokenCursor,
} from "@knotml/source";
import { Checker, type Context, type Rules } from "./checker/context.js";
import { checkPhrase, normalType } from "./checker/phrases.js";
import { Machine, type MachineRules } from "./machine/machine.js";
import { emptyGlobals, jobFor, Runner, type Globals, type Job } from "./machine/runner.js";
import type { State } from "./machine/state.js";
import { Evaluator, type Environment as Types } from "./semantics/evaluator.js";
import type { Value } from "./semantics/values.js";
import type { Con } from "./syntax/constructors.js";
import type { Phrase } from "./syntax/phrases.js";
import type { Scope } from "./syntax/scope.js";
import type { Extension, NoExtension } from "./syntax/terms.js";
import type { Parser } from "./text/parse-terms.js";
import { printPhrase } from "./text/print-phrases.js";

/** What the checker knows after some phrases. */
export interface Statics {
  readonly evaluator: Evaluator;
  readonly types: Types;
  readonly terms: Scope<Value>;
}

/** What earlier phrases have defined. Its contents are no part of the API. */
export interface Environment<X extends Extension = NoExtension> {
  readonly statics: Statics | undefined;
  readonly globals: Globals<X>;
}

/** An accepted phrase. */
export interface Checked<X extends Extension = NoExtension> {
  /** The type of a phrase that is a term, in normal form. */
  type(): Con | undefined;
  /** No part of the API. */
  readonly internal: {
    readonly statics: Statics;
    readonly summary: Doc;
    readonly job: Job<X> | undefined;
  };
}

export interface Dialect<X extends Extension> {
  readonly name: string;
  readonly description: string;
  parser(cursor: TokenCursor): Parser<X>;
  rules(): Rules<X>;
  readonly machine: MachineRules<X>;
}

/** How many nodes the checking of one phrase may visit: type operators can ask for any number. */
const workLimit = 1_000_000;

/** The context in which the next phrase is checked. */
export function resume<X extends Extension>(
  statics: Statics | undefined,
  rules: Rules<X>,
  recorder: Recorder | undefined,
): Context<X> {
  const evaluator = statics?.evaluator ?? new Evaluator();
  evaluator.fuel = new Fuel(workLimit);
  return new Checker(rules, recorder, evaluator).context(statics?.types, statics?.terms);
}

export function staticsOf({ checker, types, terms }: Context): Statics {
  return { evaluator: checker.evaluator, types, terms };
}

export function defineDialect<X extends Extension>(
  dialect: Dialect<X>,
): Calculus<Phrase<X>, Environment<X>, Checked<X>, State<X>> {
  const runner = new Runner(new Machine(dialect.machine), () => dialect.rules().printer);
  return defineCalculus<Phrase<X>, Environment<X>, Checked<X>, State<X>>({
    name: dialect.name,
    description: dialect.description,
    notation: dialect.rules().printer.notation,
    initialEnvironment: { statics: undefined, globals: emptyGlobals() },
    parsePhrase: (cursor) => dialect.parser(cursor).phrase(),
    printPhrase: (phrase) => printPhrase(dialect.rules().printer, phrase),
    check(phrase, { statics }, recorder) {
      const accepted = checkPhrase(resume(statics, dialect.rules(), recorder), phrase);
      const { context, summary } = accepted;
      const internal = { statics: staticsOf(context), summary, job: jobOf(phrase) };
      return { type: () => normalType(accepted), internal };
    },
    printChecked: ({ internal }) => internal.summary,
    start: ({ internal: { job } }, { globals }) => job && runner.start(globals, job),
    step: (state) => runner.machine.step(state),
    redex: (state) => runner.redex(state),
    printState: (state) => runner.printState(state),
    printValue: (state) => runner.printValue(state.term),
    extend: ({ globals }, { internal: { statics, job } }, final) => ({
      statics,
      globals: runner.finish(globals, job, final),
    }),
    stateViews: [runner.storeView],
  });
}

function jobOf<X extends Extension>(phrase: Phrase<X>): Job<X> | undefined {
  if (phrase.tag === "Term") return { term: phrase.term, variables: [] };
  if (phrase.tag === "AssumeValue") return { term: undefined, variables: [phrase.variable] };
  return phrase.tag === "Binding" ? jobFor([phrase.binding]) : undefined;
}
