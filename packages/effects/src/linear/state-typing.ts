import { attempt, Fuel, plug, reject, type Result } from "@knotml/source";
import type { Abbreviation, Context } from "./context.js";
import type { State } from "./machine.js";
import { printLocation } from "./print.js";
import type { Pretype, Type } from "./syntax.js";
import { areEqual } from "./types.js";
import { synthesize } from "./typing.js";
import { Usage, type Binding } from "./usage.js";

/** The type of a state's term, and the pretype of each cell. */
export interface StateTyping {
  readonly type: Type;
  readonly cells: ReadonlyMap<number, Pretype>;
}

/** A context with no variables. */
export function emptyContext(abbreviations: ReadonlyMap<string, Abbreviation>): Context {
  return {
    abbreviations,
    typeVariables: new Map(),
    boundTypeVariables: [],
    variables: new Map(),
    earlier: new Map(),
    locations: new Map(),
    closures: [],
    usage: new Usage(),
    recorder: undefined,
    fuel: new Fuel(),
  };
}

/**
 * ⊢ (S; t), the judgment that evaluation preserves (Figures 1-9 and 1-18): the store and the term
 * together point to each linear cell once, to each `rc(n)` cell n times, and to the stack in
 * order. `swap` can make cycles, so pass the typing of the state before, if there was one.
 */
export function checkLinearState(
  state: State,
  before?: StateTyping,
  abbreviations: ReadonlyMap<string, Abbreviation> = new Map(),
): Result<StateTyping> {
  return attempt(() => {
    const locations = new Map<number, Binding>();
    const context = { ...emptyContext(abbreviations), locations };
    const entries = [...state.memory.cells.entries()];
    const assume = (location: number, type: Type, copies: number): Binding => {
      const binding = { name: printLocation(location), type, depth: 0, copies };
      locations.set(location, binding);
      return binding;
    };
    for (const [location, { value, count }] of entries) {
      const pretype = before?.cells.get(location);
      if (pretype !== undefined) assume(location, { qualifier: value.qualifier, pretype }, count);
    }
    for (const [location, { value, count }] of entries) {
      const type = synthesize(context, value);
      const binding = locations.get(location) ?? assume(location, type, count);
      if (!areEqual(type, binding.type, context.fuel)) {
        reject(undefined, "type-mismatch", `the cell ${binding.name} has changed its type`);
      }
      context.usage.push(binding);
    }
    const type = synthesize(context, plug(state.frames, state.term));
    for (const binding of locations.values()) {
      // A relevant cell stays in the store after its last use.
      if (binding.type.qualifier !== "rel") context.usage.remove(binding);
    }
    const cells = [...locations].map(
      ([location, binding]) => [location, binding.type.pretype] as const,
    );
    return { type, cells: new Map(cells) };
  });
}
