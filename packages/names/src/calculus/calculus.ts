import {
  defineCalculus,
  doc,
  memoryView,
  reject,
  Store,
  type Calculus,
  type Recorder,
} from "@knotml/source";
import { resolveType } from "./context.js";
import { areEquivalent } from "./equivalence.js";
import { contextOf } from "./judgments.js";
import { close, step } from "./machine.js";
import { notation, parsePhrase } from "./parse.js";
import { printEquation, printPhrase, printType, printValue } from "./print.js";
import { drawStore, printState, redex, type Cell, type State } from "./state.js";
import { freeNames, freeVariables, substitute } from "./substitute.js";
import type { Phrase, Term, Type } from "./syntax.js";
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

function check(phrase: Phrase, environment: Environment, recorder: Recorder | undefined): Checked {
  const context = contextOf(environment, recorder);
  if (phrase.tag === "Value") return { phrase, type: synthesize(context, phrase.term) };
  if (phrase.tag !== "Equivalent") return { phrase, type: resolveType(context, phrase.type) };
  const { left, right, support } = phrase;
  const names = [left, right].flatMap(freeNames);
  const open = contextOf({ ...environment, names, support }, recorder);
  const type = resolveType(open, left);
  if (areEquivalent(open, type, resolveType(open, right))) return { phrase, type };
  return reject(phrase.span, "not-equivalent", "these types are not equivalent");
}

/** A term that needs an assumed variable has a type, but does not run. */
function start({ phrase }: Checked, { values, store }: Environment): State | undefined {
  if (phrase.tag !== "Value") return undefined;
  const needed: [string, Term][] = [];
  for (const variable of freeVariables(phrase.term)) {
    const value = values.get(variable);
    if (value === undefined) return undefined;
    needed.push([variable, value]);
  }
  const term = substitute(phrase.term, needed);
  return { store, continuation: undefined, term, firstLocation: store.nextLocation };
}

function extend(environment: Environment, checked: Checked, final: State | undefined): Environment {
  const { phrase, type } = checked;
  if (phrase.tag === "Type") {
    const abbreviations = new Map(environment.abbreviations).set(phrase.name, type);
    return { ...environment, abbreviations };
  }
  const store = final?.store ?? environment.store;
  if (phrase.tag === "Equivalent" || phrase.variable === undefined)
    return { ...environment, store };
  const variables = new Map(environment.variables).set(phrase.variable, type);
  const values = new Map(environment.values);
  if (final === undefined) values.delete(phrase.variable);
  else values.set(phrase.variable, close(final.term));
  return { ...environment, variables, values, store };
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
  check,
  printChecked({ phrase, type }) {
    if (phrase.tag === "Equivalent") return ["⊢ ", printEquation(phrase)];
    const head = phrase.tag === "Type" ? `type ${phrase.name} =` : `${phrase.variable ?? "-"} :`;
    return doc.hang(head, printType(type));
  },
  start,
  step,
  redex,
  printState,
  printValue: ({ term }) => printValue(term),
  extend,
  stateViews: [memoryView("store", "the store; `?` marks what is not yet defined", drawStore)],
});
