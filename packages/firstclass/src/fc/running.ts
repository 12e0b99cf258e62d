/** What `firstclass` and `fc` share to run a phrase, and to keep its values. */
import { memoryView, type Store } from "@knotml/source";
import type { Fields } from "../collections.js";
import { step } from "./machine.js";
import { drawStore, printControl, printState, redex } from "./state.js";
import type { Cell, State, Value } from "./state.js";
import type { Term } from "./syntax.js";

export const machine = {
  step,
  redex,
  printState,
  printValue: printControl,
  stateViews: [memoryView("store", "the recursive variables; `?` is not yet defined", drawStore)],
};

/** A term that `uses` an assumed variable has a type, but does not run. */
export function startTerm(
  term: Term,
  uses: ReadonlySet<string>,
  values: Fields<Value>,
  store: Store<Cell>,
): State | undefined {
  if (![...uses].every((variable) => values.has(variable))) return undefined;
  const scope = { entries: values, outer: undefined };
  return { control: { term, scope }, frame: undefined, store };
}

export function valueOf(final: State | undefined): Value | undefined {
  return final && "value" in final.control ? final.control.value : undefined;
}

/** A variable that is defined with no value hides an earlier one's. */
export function withValues(
  earlier: Fields<Value>,
  defined: Fields<unknown>,
  valueFor: (variable: string) => Value | undefined,
): Fields<Value> {
  const values = new Map(earlier);
  for (const variable of defined.keys()) {
    const value = valueFor(variable);
    if (value === undefined) values.delete(variable);
    else values.set(variable, value);
  }
  return values;
}
