/**
 * What constructors and kinds evaluate to. A value is in weak head normal form (thesis Figure 3.8):
 * a binder's body is a function, and a path of singleton kind has become its definition.
 */
import type { Variable } from "../syntax/constructors.js";
import type { Fields, Labels } from "./fields.js";

export type Closure<Result = Value> = (argument: Value) => Result;

export type KindValue =
  | { readonly tag: "Type" }
  | { readonly tag: "Singleton"; readonly value: Value }
  /** The kinds of the fields of the record `self`, which the later ones may mention. */
  | { readonly tag: "Record"; readonly labels: Labels; readonly fields: Closure<Fields<KindValue>> }
  | {
      readonly tag: "Pi";
      readonly name: Variable;
      readonly param: KindValue;
      readonly result: Closure<KindValue>;
    };

interface Node<Tag extends string> {
  readonly tag: Tag;
  /** No atom that is free in this value has a higher number. */
  readonly newest: number;
  /** A value that this one is known to equal, whatever forward types are defined. */
  equal?: Value;
  /** The first variable that was defined as this value, for messages. */
  alias?: Variable;
}

interface PathNode<Tag extends string> extends Node<Tag> {
  /** The natural kind (thesis Figure 3.8). */
  readonly kind: KindValue;
  /** The path's applications or projections so far, so that each is made once. */
  extensions?: Map<Value | string, Value>;
}

/** An abstract constructor variable. Its number is `newest`; those made later have higher ones. */
export interface Atom extends PathNode<"Atom"> {
  readonly name: Variable;
  /** The node that binds it, where a translation needs to know. */
  readonly binder: object | undefined;
}

export interface Mu extends PathNode<"Mu"> {
  readonly name: Variable;
  readonly body: Closure;
  /** Whether its kind has been found expandable. */
  expandable?: boolean;
}

export type Path =
  | Atom
  | Mu
  | (PathNode<"Apply"> & { readonly head: Head; readonly operator: Path; readonly argument: Value })
  | (PathNode<"Project"> & { readonly head: Head; readonly record: Path; readonly label: string });

export type Head = Atom | Mu;

export interface Abstraction<Tag extends string> extends Node<Tag> {
  readonly name: Variable;
  readonly param: KindValue;
  readonly body: Closure;
}

export interface Labelled<Tag extends string> extends Node<Tag> {
  readonly fields: Fields<Value>;
}

/** A closed type function, and an argument to it. */
export interface Redex {
  readonly operator: Abstraction<"Lambda">;
  readonly argument: Value;
}

export interface Product extends Labelled<"Product"> {
  /** The application that it is the value of. That can be compared or copied without its fields. */
  readonly origin?: Redex;
}

export type Value =
  | Path
  | (Node<"Base"> & { readonly name: string; readonly args: readonly Value[] })
  | (Node<"Arrow"> & { readonly param: Value; readonly result: Value })
  | (Node<"Coercion"> & { readonly from: Value; readonly to: Value })
  | (Node<"Maybe"> & { readonly content: Value })
  | Product
  | Labelled<"Sum">
  | Labelled<"Record">
  | Abstraction<"Forall">
  | Abstraction<"Exists">
  | Abstraction<"Lambda">;

export type ValueOf<Tag extends Value["tag"]> = Extract<Value, { readonly tag: Tag }>;

export const typeKindValue: KindValue = { tag: "Type" };

export function isPath(value: Value): value is Path {
  const { tag } = value;
  return tag === "Atom" || tag === "Project" || tag === "Apply" || tag === "Mu";
}

export function headOf(path: Path): Head {
  return path.tag === "Atom" || path.tag === "Mu" ? path : path.head;
}

export function newestOf(values: readonly Value[]): number {
  let newest = 0;
  for (const value of values) newest = Math.max(newest, value.newest);
  return newest;
}

export function baseValue(name: string, ...args: readonly Value[]): Value {
  return { tag: "Base", newest: newestOf(args), name, args };
}

export function arrowValue(param: Value, result: Value): Value {
  return { tag: "Arrow", newest: Math.max(param.newest, result.newest), param, result };
}

export function coercionValue(from: Value, to: Value): Value {
  return { tag: "Coercion", newest: Math.max(from.newest, to.newest), from, to };
}

export function maybeValue(content: Value): Value {
  return { tag: "Maybe", newest: content.newest, content };
}
