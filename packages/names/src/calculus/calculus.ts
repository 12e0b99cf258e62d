import {
  attempt,
  defineCalculus,
  doc,
  Fuel,
  memoryView,
  Store,
  type Calculus,
  type Recorder,
  type Result,
} from "@knotml/source";
import { resolveType, type Context } from "./context.js";
import { areEquivalent } from "./equivalence.js";
import { close, step } from "./machine.js";
import { notation, parsePhrase } from "./parse.js";
import { printPhrase, printType, printValue } from "./print.js";
import { drawStore, printState, type Cell, type State } from "./state.js";
import { freeNames, substitute, union } from "./substitute.js";
import type { Phrase, Support, Term, Type } from "./syntax.js";
import { synthesize } from "./typing.js";

/** What earlier phrases left. */
export interface Environment {
  readonly abbreviations: ReadonlyMap<string, Type>;
  readonly variables: ReadonlyMap<string, Type>;
  readonly values: ReadonlyMap<string, Term>;
  readonly store: Store<Cell>;
}

/** An accepted phrase, with its type, or with the type that it defines. */
export interface Checked {
  readonly phrase: Phrase;
  readonly type: Type;
}

/** The Γ and S of a judgment about an open term, or about a state of the machine. */
export interface Assumptions {
  readonly variables?: ReadonlyMap<string, Type>;
  readonly abbreviations?: ReadonlyMap<string, Type>;
  readonly names?: Support;
  readonly locations?: ReadonlyMap<number, Type>;
  readonly support?: Support;
}

function contextOf(assumptions: Assumptions, recorder?: Recorder): Context {
  const boundNames = union(assumptions.names ?? [], assumptions.support ?? []);
  return {
    variables: assumptions.variables ?? new Map(),
    abbreviations: assumptions.abbreviations ?? new Map(),
    names: new Map(boundNames.map((name) => [name, name])),
    boundNames,
    locations: assumptions.locations ?? new Map(),
    support: union([], assumptions.support ?? []),
    recorder,
    fuel: new Fuel(),
  };
}

/** Γ ⊢ e ⇒ C [S]: the type of a term under any assumptions. */
export function synthesizeType(term: Term, assumptions: Assumptions = {}): Result<Type> {
  return attempt(() => synthesize(contextOf(assumptions), term), term.span);
}

/** Γ ⊢ C₁ ≡ C₂ [S]: whether two types are the same but for the names in `support`. */
export function equivalentModulo(support: Support, left: Type, right: Type): Result<boolean> {
  return attempt(() => {
    const names = [left, right].flatMap((type) => freeNames(type, new Fuel()));
    return areEquivalent(contextOf({ names, support }), left, right);
  });
}

/** The calculus of supports: chapter 7 of Dreyer's thesis. */
export const names: Calculus<Phrase, Environment, Checked, State> = defineCalculus({
  name: "names",
  description: "Safe recursion: names, supports and saferec",
  notation,
  initialEnvironment: {
    abbreviations: new Map(),
    variables: new Map(),
    values: new Map(),
    store: Store.empty(),
  },
  parsePhrase,
  printPhrase,
  check(phrase, environment: Environment, recorder): Checked {
    const context = contextOf(environment, recorder);
    if (phrase.tag === "Type") return { phrase, type: resolveType(context, phrase.type) };
    return { phrase, type: synthesize(context, phrase.term) };
  },
  printChecked({ phrase, type }) {
    const head = phrase.tag === "Type" ? `type ${phrase.name} =` : `${phrase.variable ?? "-"} :`;
    return doc.hang(head, printType(type));
  },
  start({ phrase }, { values, store }): State | undefined {
    if (phrase.tag === "Type") return undefined;
    const term = substitute(phrase.term, { values, names: new Map() });
    return { store, continuation: undefined, term, firstLocation: store.nextLocation };
  },
  step,
  printState,
  printValue: ({ term }) => printValue(term),
  extend(environment, { phrase, type }, final): Environment {
    if (phrase.tag === "Type") {
      const abbreviations = new Map(environment.abbreviations).set(phrase.name, type);
      return { ...environment, abbreviations };
    }
    if (final === undefined) return environment;
    if (phrase.variable === undefined) return { ...environment, store: final.store };
    const variables = new Map(environment.variables).set(phrase.variable, type);
    const values = new Map(environment.values).set(phrase.variable, close(final.term));
    return { ...environment, variables, values, store: final.store };
  },
  stateViews: [memoryView("store", "the store; `?` marks what is not yet defined", drawStore)],
});
