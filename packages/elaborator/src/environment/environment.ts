/** Making and extending environments. */
import {
  type Environment,
  isFunctor,
  nowhere,
  type Entries,
  type Module,
  type Signature,
  type Space,
  type Spaces,
  type Structure,
  type TypeEntry,
  type ValueEntry,
} from "../types/modules.js";
import { exnType } from "../types/standard.js";
import { arrow, errorType, monomorphic, type Scheme } from "../types/type.js";
import { entriesOf, templateOf } from "./instances.js";
import { overlay } from "./layers.js";

export const spaces: readonly Space[] = ["types", "structures", "values", "functors", "signatures"];

export function isBroken(module: Module): boolean {
  return !isFunctor(module) && templateOf(module).broken === true;
}

export function emptyEnvironment(): Environment {
  return {
    values: new Map(),
    types: new Map(),
    structures: new Map(),
    functors: new Map(),
    signatures: new Map(),
  };
}

export function brokenEnvironment(): Environment {
  return { ...emptyEnvironment(), broken: true };
}

export function brokenSignature(): Signature {
  return { names: [], body: brokenEnvironment() };
}

export const brokenType: TypeEntry = { params: [], body: errorType, broken: true };

/** Stands for an exception that could not be found, so that whether it has an argument is unknown. */
export const brokenValue: ValueEntry = {
  tag: "Value",
  scheme: monomorphic(errorType),
  access: nowhere,
};

export function isBrokenValue(entry: ValueEntry): boolean {
  return (
    entry.tag === "Value" && entry.access.tag === "Nowhere" && entry.scheme.body.tag === "Error"
  );
}

/** The entries of an environment that is being filled. */
export function ownEntries<S extends Space>(
  environment: Spaces,
  space: S,
): Map<string, Entries[S]> {
  return environment[space];
}

/** Adds the bindings of `source` to `target`, hiding those of the same names. */
export function extend(target: Environment, source: Structure): void {
  for (const space of spaces) {
    const entries = ownEntries(target, space);
    for (const [name, entry] of entriesOf(source, space)) entries.set(name, entry);
  }
  if (isBroken(source)) target.broken = true;
}

/** The same, but it may share the tables of `source`, which is finished, and replace `target`'s. */
export function extendBySharing(target: Environment, source: Structure): void {
  for (const space of spaces) {
    const entries = overlay(ownEntries(target, space), entriesOf(source, space));
    Object.assign(target, { [space]: entries });
  }
  if (isBroken(source)) target.broken = true;
}

/** Binds a module in the name space that it calls for. */
export function addModule(target: Environment, name: string, module: Module): void {
  if (isFunctor(module)) target.functors.set(name, module);
  else target.structures.set(name, module);
}

/** Binds a type, with the constructors that it shows. */
export function addType(target: Environment, name: string, entry: TypeEntry): void {
  target.types.set(name, entry);
  if (entry.view?.tag !== "Datatype") return;
  const datatype = entry.view;
  for (const name of datatype.constructors.keys()) {
    const span = datatype.spans?.get(name);
    target.values.set(name, { tag: "Constructor", name, datatype, span });
  }
}

export function schemeOf(entry: ValueEntry): Scheme {
  switch (entry.tag) {
    case "Value":
      return entry.scheme;
    case "Exception":
      return monomorphic(entry.argument ? arrow(entry.argument, exnType) : exnType);
    case "Constructor": {
      const { params, type, constructors } = entry.datatype;
      const argument = constructors.get(entry.name);
      return { params, body: argument ? arrow(argument, type) : type };
    }
  }
}
