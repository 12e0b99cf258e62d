/** What Recursive Type Generativity (Figure 11) adds to the core's machine: a store of types. */
import * as Core from "@knotml/core";
import type { Con, Variable } from "@knotml/core";
import {
  baseName,
  holes,
  variableCon,
  type Machine,
  type MachineRules,
  type Outcome,
} from "@knotml/core/internal";
import type { Definition, GenerativeExtension, GenerativeTerm, Term } from "../syntax/tree.js";
import { GenerativeSubstituter } from "./substituter.js";

export type State = Core.State<GenerativeExtension>;
type TermOf<Tag> = Extract<GenerativeTerm, { readonly tag: Tag }>;

/** A type name ends in its place in the store, after a mark that no program can write. */
const mark = "#%type";

function placeOf(variable: Variable): number {
  const index = variable.indexOf(mark);
  return index < 0 ? -1 : Number(variable.slice(index + mark.length));
}

export const generativeMachine: MachineRules<GenerativeExtension> = {
  substituter: (substitution, defer) => new GenerativeSubstituter(substitution, defer),
  isValueForm: ({ tag }) => tag === "StableLambda" || tag === "DestinationLambda",
  operandsOf: (term) =>
    term.tag === "DestinationApply" ? holes(term, "callee", "argument") : undefined,
  reduce,
};

function reduce(machine: Machine<GenerativeExtension>, state: State): Outcome<GenerativeExtension> {
  const { term } = state;
  if (term.tag === "New") return declare(machine, state, term);
  if (term.tag === "Set") return define(state, term);
  if (term.tag === "TypeApply" && term.callee.tag === "StableLambda") {
    const { variable, body } = term.callee;
    return { rule: "G29", term: machine.substitute(body, [], [[variable, term.argument]]) };
  }
  if (term.tag !== "DestinationApply" || term.callee.tag !== "DestinationLambda") return undefined;
  const { variable, lambda } = term.callee;
  const body = machine.substitute(
    lambda.body,
    [[lambda.variable, term.argument]],
    [[variable, term.destination]],
  );
  return { rule: "G30", term: body };
}

function declare(
  machine: Machine<GenerativeExtension>,
  state: State,
  term: TermOf<"New">,
): Outcome<GenerativeExtension> {
  let { types } = state;
  const names = term.variables.map(({ variable, kind }): [Variable, Con] => {
    const name = `${baseName(variable)}${mark}${types.nextLocation}`;
    types = types.allocate({ variable: name, kind });
    return [variable, variableCon(name)];
  });
  return { rule: "G40", term: machine.substitute(term.body, [], names), types };
}

/** Stuck unless each name is still writable. */
function define(state: State, term: TermOf<"Set">): Outcome<GenerativeExtension> {
  let { types, definitions } = state;
  for (const { variable, con, datatype = false } of term.definitions) {
    const name = types.get(placeOf(variable));
    if (name === undefined || name.definition !== undefined) return undefined;
    types = types.set(placeOf(variable), {
      ...name,
      definition: { con, datatype, order: definitions },
    });
    definitions += 1;
  }
  return {
    rule: term.definitions[0]?.datatype ? "G42" : "G41",
    term: term.body,
    types,
    definitions,
  };
}

/**
 * A term that is well typed just if the state is well typed at `type` (after Figure 13): the core's
 * `stateAsTerm`, inside a `new` for each type name and a `set` for each definition so far.
 */
export function stateAsTerm(state: State, type: Con): Term {
  const variables = [...state.types.entries()].map(([, name]) => name);
  const definitions = variables
    .flatMap(({ variable, definition }) => (definition ? [{ variable, ...definition }] : []))
    .sort((left, right) => left.order - right.order) satisfies Definition[];
  const body: Term = { tag: "Set", definitions, body: Core.stateAsTerm(state), type };
  return { tag: "New", variables, body, type };
}
