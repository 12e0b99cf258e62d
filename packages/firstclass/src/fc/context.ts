import { freshName, Fuel, reject, type Doc, type Recorder, type Span } from "@knotml/source";
import { bind, mapFields, type Chain, type Fields } from "../collections.js";
import { printParameter, printType } from "./print.js";
import type { Assumptions, Kind, Type, TypeParameter } from "./syntax.js";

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
  /** The assumed variables that have been used. */
  readonly uses: Set<string>;
  /** The spans of the terms that are being checked, the innermost last. */
  readonly places: (Span | undefined)[];
  /** The entries, as a derivation shows them. */
  readonly shown: readonly Doc[];
  readonly fuel: Fuel;
  readonly recorder: Recorder | undefined;
}

export function contextOf(assumptions: Partial<Assumptions>, recorder?: Recorder): Context {
  const { types: kinds = new Map<string, Kind>(), variables = new Map() } = assumptions;
  const entries = mapFields(kinds, (kind, name) => ({ name, kind }));
  const types = { entries, outer: undefined };
  return {
    assumed: { types, variables },
    types,
    variables: undefined,
    axioms: undefined,
    definable: undefined,
    defined: new Set(),
    names: new Map(mapFields(entries, () => 1)),
    uses: new Set(),
    places: [],
    shown: kinds.size + variables.size === 0 ? [] : ["Γ"],
    fuel: new Fuel(),
    recorder,
  };
}

function showing({ shown, recorder }: Context, entry: Doc): readonly Doc[] {
  return recorder === undefined ? shown : [...shown, entry];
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
  const shown = showing(context, printParameter(parameter));
  return [{ ...context, shown, types: bind(context.types, name, parameter) }, parameter];
}

export function bindVariable(context: Context, variable: string, type: Type): Context {
  const shown = showing(context, [variable, " : ", printType(type)]);
  return { ...context, shown, variables: bind(context.variables, variable, type) };
}

export function bindAxiom(context: Context, name: string, equality: Equality): Context {
  const shown = showing(context, [name, " : ", printEquality(equality)]);
  return { ...context, shown, axioms: bind(context.axioms, name, equality) };
}

/** Γ, x̄ : T̄, in one scope however many they are. */
export function bindVariables(context: Context, entries: Fields<Type>): Context {
  const added =
    context.recorder && [...entries].map(([name, type]) => [name, " : ", printType(type)]);
  const shown = [...context.shown, ...(added ?? [])];
  return { ...context, shown, variables: { entries, outer: context.variables } };
}

export function printEquality({ left, right }: Equality): Doc {
  return [printType(left), " ~ ", printType(right)];
}

export function fail(code: string, message: string): never {
  return reject(undefined, code, message);
}
