/** Patterns as the check of coverage sees them. */
import type { Span } from "@knotml/source";
import type { Datatype } from "./modules.js";

/** What a pattern tests for. */
export type Head =
  | { readonly tag: "Constructor"; readonly key: string; readonly datatype: Datatype }
  | { readonly tag: "Int" | "Word" | "Char" | "String"; readonly key: string }
  | { readonly tag: "Exception"; readonly key: object; readonly name: string }
  | { readonly tag: "Vector"; readonly key: number };

/** A pattern without its variables and types. */
export type Shape =
  | { readonly tag: "Any" }
  | { readonly tag: "Test"; readonly head: Head; readonly args: readonly Shape[] }
  | { readonly tag: "Record"; readonly fields: ReadonlyMap<string, Shape> }
  | { readonly tag: "Or"; readonly alternatives: readonly Alternative[] };

export interface Alternative {
  readonly shape: Shape;
  readonly span: Span;
}

export const anyShape: Shape = { tag: "Any" };
