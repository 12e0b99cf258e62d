/**
 * Semantic objects (Definition, sections 4.2 and 5.1), with functors as components. They are on the
 * floor of types because a package's type holds a signature.
 */
import type { Variable } from "@knotml/core";
import type { Span } from "@knotml/source";
import type { Pending } from "./substitute.js";
import type { Scheme, Type, TypeName } from "./type.js";

/** A member of a recursive group, seen from inside the group. */
export interface Cell {
  readonly variable: Variable;
  /** Set once the member's body has been checked: code that follows runs after it. */
  defined: boolean;
}

/**
 * An IL structure holds its values in one record and the coercions of its datatypes in another,
 * with a record inside those for each substructure. Its functors stand beside them.
 */
export type Table = "values" | "coercions" | "functors";

/** A structure in the IL: the substructure at `path` of a module, or of a member of a group. */
export interface Location {
  readonly holder: Variable | Cell;
  readonly path: readonly string[];
}

/** Where the IL finds a value, an exception's tag, a datatype's coercions or a functor. */
export type Access =
  | { readonly tag: "Variable"; readonly variable: Variable }
  | {
      readonly tag: "Component";
      readonly location: Location;
      readonly table: Table;
      readonly label: string;
    }
  | { readonly tag: "Primitive"; readonly name: string }
  /** `=`, `<>`, an overloaded operator or `makestring`: the code depends on the type of the use. */
  | { readonly tag: "Operator"; readonly name: string }
  /** The datatype `ref`, which needs no coercions. */
  | { readonly tag: "Reference" }
  /** A specification is nowhere. */
  | { readonly tag: "Nowhere" };

export const nowhere: Access = { tag: "Nowhere" };

/** One sight of a datatype. `access` leads to the coercions between `type` and its sum. */
export interface Datatype {
  readonly tag: "Datatype";
  readonly params: readonly TypeName[];
  readonly type: Type;
  /** Each constructor's argument, in the order written. */
  readonly constructors: ReadonlyMap<string, Type | undefined>;
  /** Where each constructor is declared or specified. */
  readonly spans?: ReadonlyMap<string, Span>;
  readonly access: Access;
}

/** One sight of a `packtype`. `access` leads to the coercions between `type` and the package. */
export interface Packtype {
  readonly tag: "Packtype";
  readonly type: Type;
  readonly signature: Signature;
  readonly access: Access;
}

export type View = Datatype | Packtype;

interface Entry {
  /** The name in the declaration or specification. */
  readonly span?: Span;
}

export interface TypeEntry extends Scheme, Entry {
  readonly view?: View;
  /** Stands for a type that could not be found, so that its arity is unknown too. */
  readonly broken?: boolean;
}

export interface PlainValue extends Entry {
  readonly tag: "Value";
  /** Set on a later addition to the Basis Library, with which `open` hides nothing. */
  readonly isAddition?: boolean;
  readonly scheme: Scheme;
  readonly access: Access;
}

export interface Constructor extends Entry {
  readonly tag: "Constructor";
  readonly name: string;
  readonly datatype: Datatype;
}

export interface Exception extends Entry {
  readonly tag: "Exception";
  readonly argument: Type | undefined;
  readonly access: Access;
}

export type ValueEntry = PlainValue | Constructor | Exception;

/** `∀ param.names. param.body → ∃ result.names. result.body`. A total functor's result has none. */
export interface Functor extends Entry {
  readonly total: boolean;
  /**
   * Set if its body is known, and opens no module that only evaluation could give. Then each view
   * in its result comes from a declaration or from its argument.
   */
  readonly isConstructive?: boolean;
  readonly paramName: string | undefined;
  readonly param: Signature;
  readonly result: Signature;
  readonly access: Access;
}

/** A module with some of its types left open. */
export interface Signature extends Entry {
  readonly names: readonly TypeName[];
  readonly body: Module;
}

export interface Entries {
  readonly values: ValueEntry;
  readonly types: TypeEntry;
  readonly structures: Structure;
  readonly functors: Functor;
  readonly signatures: Signature;
}

export type Space = keyof Entries;
export type EntryOf<S extends Space> = Entries[S];
export type Spaces = { readonly [S in Space]: Map<string, Entries[S]> };

/** What a structure holds, or what a declaration binds. */
export interface Environment extends Spaces, Entry {
  /** Stands for something already reported, so whatever is missing from it is no new error. */
  broken?: boolean;
}

/** An environment with replacements to be made in it, and a place to find its parts. */
export interface Delayed {
  readonly template: Environment;
  readonly pending: Pending | undefined;
  /** Without one, the parts are where the template says. */
  readonly location: Location | undefined;
}

/** A structure that shares its entries with a signature or a functor's body, until they are needed. */
export interface Instance extends Entry {
  readonly delayed: Delayed;
}

export type Structure = Environment | Instance;

export type Module = Structure | Functor;

export type ModuleSort = "structure" | "functor";

export function isFunctor(module: Module): module is Functor {
  return "param" in module;
}
