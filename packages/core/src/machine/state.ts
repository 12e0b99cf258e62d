/** Machine states (thesis section 8.4), with the type store of Recursive Type Generativity. */
import { Store } from "@knotml/source";
import type { Con, Kind, Variable } from "../syntax/constructors.js";
import type { CoreTerm, Extension, NoExtension, Term } from "../syntax/terms.js";

/** A term with a hole, where the next step is to be taken. */
export interface Hole<X extends Extension> {
  /** What stands in the hole. */
  readonly part: Term<X>;
  fill(term: Term<X>): Term<X>;
}

export interface Continuation<X extends Extension> {
  /** The innermost frame: the term that waits, and where it waits. */
  readonly term: Term<X>;
  readonly hole: Hole<X>;
  readonly rest: Continuation<X> | undefined;
}

/** A reference, a recursive variable or a tag. `value` is absent where the thesis writes `?`. */
export interface Location<X extends Extension> {
  readonly sort: "ref" | "maybe" | "tag";
  readonly content: Con;
  readonly value?: Term<X>;
  /** The name of the exception or of the recursive variable. */
  readonly name?: string;
}

/** A type name that `new` has made. The core itself makes none. */
export interface TypeName {
  readonly variable: Variable;
  readonly kind: Kind;
  readonly definition?: { readonly con: Con; readonly datatype: boolean; readonly order: number };
}

export interface Memory<X extends Extension> {
  readonly store: Store<Location<X>>;
  readonly types: Store<TypeName>;
  /** How many type names have been defined. */
  readonly definitions: number;
}

/** `term` is the next redex, or the result if the continuation is empty and it is a value. */
export interface State<X extends Extension = NoExtension> extends Memory<X> {
  readonly continuation: Continuation<X> | undefined;
  readonly term: Term<X>;
}

export function emptyMemory<X extends Extension>(): Memory<X> {
  return { store: Store.empty(), types: Store.empty(), definitions: 0 };
}

/** As in the thesis, a location is a variable. No program can bind one with such a name. */
export function locationName(address: number): Variable {
  return `ℓ${address}#%`;
}

export function addressOfName(variable: Variable): number | undefined {
  return variable.startsWith("ℓ") && variable.endsWith("#%")
    ? Number(variable.slice(1, -2))
    : undefined;
}

export function addressOf<X extends Extension>(node: Term<X>): number | undefined {
  const term = node as CoreTerm<X>;
  return term.tag === "Variable" ? addressOfName(term.variable) : undefined;
}

/** The whole term that results from putting `term` in the hole of `continuation`. */
export function plug<X extends Extension>(
  continuation: Continuation<X> | undefined,
  term: Term<X>,
): Term<X> {
  let whole = term;
  for (let frame = continuation; frame !== undefined; frame = frame.rest) {
    whole = frame.hole.fill(whole);
  }
  return whole;
}
