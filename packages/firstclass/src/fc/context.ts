import { freshName, reject, type Fuel, type Recorder } from "@knotml/source";
import { bind, type Chain, type Fields } from "../collections.js";
import type { Kind, Type, TypeParameter } from "./syntax.js";

/** T ~ T′, both of kind κ. */
export interface Equality {
  readonly left: Type;
  readonly right: Type;
  readonly kind: Kind;
}

/** Γ. Its types are β-normal, and each type variable has a name that no other has. */
export interface Context {
  /** The program's assumptions. A variable's type is checked where the variable is used. */
  readonly assumed: { readonly types: Chain<TypeParameter>; readonly variables: Fields<Type> };
  /** From the names in the program to those unique names. */
  readonly types: Chain<TypeParameter>;
  readonly variables: Chain<Type>;
  readonly axioms: Chain<Equality>;
  /** The types that were declared since the nearest λ or Λ: those that an axiom may define. */
  readonly definable: Chain<true>;
  /** The types that have an axiom, on some path through the program so far. */
  readonly defined: Set<string>;
  /** How many times each name has been given out. */
  readonly names: Map<string, number>;
  readonly fuel: Fuel;
  readonly recorder: Recorder | undefined;
}

export function uniqueName({ names }: Context, name: string): string {
  const uses = names.get(name) ?? 0;
  const unique = freshName(uses === 0 ? name : `${name}/${uses}`, (other) => names.has(other));
  names.set(unique, 1).set(name, uses + 1);
  return unique;
}

/** Γ, α : κ, with the unique name of α. */
export function bindType(
  context: Context,
  { name, kind }: TypeParameter,
): [Context, TypeParameter] {
  const parameter = { name: uniqueName(context, name), kind };
  return [{ ...context, types: bind(context.types, name, parameter) }, parameter];
}

export function bindVariable(context: Context, variable: string, type: Type): Context {
  return { ...context, variables: bind(context.variables, variable, type) };
}

export function fail(code: string, message: string): never {
  return reject(undefined, code, message);
}
