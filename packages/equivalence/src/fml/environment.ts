import { freshName, type Recorder } from "@knotml/source";
import { phraseFuel } from "../shared/rules.js";
import { noVariables, type Context, type Variables } from "./language/context.js";
import type { Type } from "./language/types.js";
import { noBindings, type Definitions, type Value } from "./machine/values.js";
import { defaultBounds, type Bounds } from "./question.js";

/** What earlier phrases left. */
export interface Environment {
  readonly variables: Variables;
  readonly definitions: Definitions;
  readonly bounds: Bounds;
}

export const emptyEnvironment: Environment = {
  variables: noVariables,
  definitions: noBindings,
  bounds: defaultBounds,
};

export function contextOf(environment: Environment, recorder: Recorder | undefined): Context {
  const { variables, definitions } = environment;
  return { scope: variables, types: definitions.types, recorder, fuel: phraseFuel() };
}

export function defineValue(
  before: Environment,
  name: string,
  type: Type,
  value: Value,
): Environment {
  const definitions = { ...before.definitions, values: before.definitions.values.set(name, value) };
  return { ...before, variables: before.variables.declare(name, type), definitions };
}

/** A type that hides another is printed with a prime, so that two types never look the same. */
export function defineType(before: Environment, name: string, definition: Type): Environment {
  const { types } = before.definitions;
  const named = { ...definition, alias: freshName(name, (each) => types.has(each)) };
  const definitions = {
    ...before.definitions,
    types: types.set(named.alias, named).set(name, named),
  };
  return { ...before, definitions };
}
