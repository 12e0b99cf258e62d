/** The elaborator's own types: stamped names, unification variables, unexpanded abbreviations. */
import { compareLabels, type Con, type Family, type Variable } from "@knotml/core";
import type { Span } from "@knotml/source";
import type { View } from "./modules.js";

/** A kind without singletons, given by the kinds of its parameters. So `[]` is T. */
export type Kind = readonly Kind[];

/** When `=` applies: never, when it applies to the arguments, or whatever they are. */
export type Equality = "never" | "arguments" | "always";

/** Where a name was made, and the seal that hides its definition, if there is one. */
export interface Origin {
  readonly span: Span;
  readonly seal?: { readonly span: Span; readonly owner: string };
}

/** A type name or a type variable. Two names are the same only if they are the same object. */
export interface TypeName {
  readonly tag: "Name";
  /** How messages show it: `Expr.t`, `'a`. */
  readonly text: string;
  readonly params: Kind;
  /** How many of the first parameters stand for the abstract types of total functors' arguments. */
  readonly lifted: number;
  equality: Equality;
  /**
   * If a value of it may be used only once, the mark that says so. A name with a `declaration` is
   * judged by that instead.
   */
  affine?: Span;
  /** When it came into scope. A unification variable may only stand for names no younger. */
  birth: number;
  /** The IL variable that a declaration binds it to. */
  variable?: Variable;
  /** The IL constructor of a name that is built in. */
  builtin?: Con;
  /** What it stands for to everyone, once a constraint or a recursive group has said so. */
  definition?: Type;
  /** Set while the code being checked is inside its seal, and so sees its `sealedDefinitions` entry. */
  isOpen?: boolean;
  /** True while a recursive group has yet to settle `equality`. */
  provisional?: boolean;
  /** The constructors or signature that it was declared with, in terms of `params`. */
  declaration?: { readonly params: readonly TypeName[]; readonly view: View };
  /** Set if that declaration was an `abstype`, whose values are not to be shown. */
  isAbstype?: boolean;
  origin?: Origin;
  /** Set on a name of a library whose users have no way to write it. */
  readonly isPrivate?: boolean;
}

/** A unification variable. */
export interface Meta {
  readonly tag: "Meta";
  link: Type | undefined;
  birth: number;
  equality: boolean;
  /** Set if it is the type of an overloaded constant or operator. */
  families: readonly Family[] | undefined;
  /** Set if it is a record of which only these fields are known. */
  fields: Map<string, Type> | undefined;
}

export interface TypeField {
  readonly label: string;
  readonly type: Type;
}

export interface Application {
  readonly tag: "Apply";
  readonly name: TypeName;
  /** An argument of higher kind is always a `Lambda`. */
  readonly args: readonly Type[];
  /** Where a recursive group wrote it, for the report of a cycle. */
  readonly span?: Span;
}

/** An abbreviation. Its name and arguments are kept only for messages. */
export interface Alias {
  readonly tag: "Alias";
  readonly text: string;
  readonly args: readonly Type[];
  readonly expansion: Type;
  readonly definedAt?: Span;
  /** Where a recursive group wrote it, for the report of a cycle. */
  readonly span?: Span;
}

export type Type =
  | Meta
  | Application
  | Alias
  /** Fields are sorted by `compareLabels`. */
  | { readonly tag: "Record"; readonly fields: readonly TypeField[] }
  | { readonly tag: "Arrow"; readonly param: Type; readonly result: Type }
  | { readonly tag: "Lambda"; readonly params: readonly TypeName[]; readonly body: Type }
  /** The type of something already reported. It agrees with every type. */
  | { readonly tag: "Error" };

/** A type under binders: a type scheme, or a type function. */
export interface Scheme {
  readonly params: readonly TypeName[];
  readonly body: Type;
}

/** What the seals of recursive groups hide. It is kept off the names, so that no interface holds it. */
export const sealedDefinitions = new WeakMap<TypeName, Type>();

export const errorType: Type = { tag: "Error" };

export function newName(text: string, params: Kind, equality: Equality, lifted = 0): TypeName {
  // Every field is there from the start, so that all names have one shape.
  return {
    tag: "Name",
    text,
    params,
    lifted,
    equality,
    affine: undefined,
    birth: 0,
    variable: undefined,
    builtin: undefined,
    definition: undefined,
    isOpen: undefined,
    provisional: undefined,
    declaration: undefined,
    isAbstype: undefined,
    origin: undefined,
    isPrivate: undefined,
  };
}

/** A type variable. As in the source, a second quote means that it admits equality. */
export function newTypeVariable(text: string, affine?: Span): TypeName {
  const variable = newName(text, [], text.startsWith("''") ? "always" : "never");
  variable.affine = affine;
  return variable;
}

/** A different name of the same kind, which nothing has defined or declared. */
export function copyName(name: TypeName, text = name.text): TypeName {
  return {
    ...newName(text, name.params, name.equality, name.lifted),
    origin: name.origin,
    affine: name.affine,
  };
}

/** The kind of a type constructor that takes `arity` types. */
export function kindOfArity(arity: number): Kind {
  return Array.from({ length: arity }, () => []);
}

export function applyName(name: TypeName, args: readonly Type[] = []): Application {
  return { tag: "Apply", name, args };
}

export function arrow(param: Type, result: Type): Type & { readonly tag: "Arrow" } {
  return { tag: "Arrow", param, result };
}

export function lambda(params: readonly TypeName[], body: Type): Type {
  return params.length === 0 ? body : { tag: "Lambda", params, body };
}

export function monomorphic(body: Type): Scheme {
  return { params: [], body };
}

/** The name as an argument or a type function, after the arguments `first`: `λa. name first a`. */
export function etaExpand(name: TypeName, first: readonly TypeName[] = []): Type {
  const rest = name.params.slice(first.length).map((kind) => newName("'a", kind, "never"));
  return lambda(rest, applyToNames(name, [...first, ...rest]));
}

export function applyToNames(name: TypeName, params: readonly TypeName[]): Application {
  const args = params.map((param) => etaExpand(param));
  return applyName(name, args);
}

export function record(fields: readonly TypeField[]): Type {
  if (isTuple(fields)) return { tag: "Record", fields };
  return { tag: "Record", fields: fields.toSorted((a, b) => compareLabels(a.label, b.label)) };
}

export function tuple(items: readonly Type[]): Type {
  return { tag: "Record", fields: items.map((type, index) => ({ label: `${index + 1}`, type })) };
}

/** Whether sorted fields are those of a tuple of two or more. */
export function isTuple(fields: readonly { readonly label: string }[]): boolean {
  return fields.length >= 2 && fields.every(({ label }, index) => label === `${index + 1}`);
}
