import type { Span } from "@knotml/source";

/** Every node of the tree knows where it came from. */
export interface Located {
  readonly span: Span;
}

/** An identifier, a record label (`x`, `1`) or a type variable with its quotes (`''a`). */
export interface Name extends Located {
  readonly text: string;
}

/** `A.B.x`. A plain identifier has no qualifiers. */
export interface LongName extends Located {
  readonly qualifiers: readonly Name[];
  readonly name: Name;
}

/** A special constant. Characters and strings hold bytes, unless an escape names a larger code. */
export type Constant =
  | { readonly tag: "Int"; readonly value: bigint }
  | { readonly tag: "Word"; readonly value: bigint }
  /** `text` is in the form that JavaScript's `Number` reads, such as `-1.5e-3`. */
  | { readonly tag: "Real"; readonly text: string }
  | { readonly tag: "Char"; readonly code: number }
  | { readonly tag: "String"; readonly value: string };

/** One field of a record expression, pattern or type. Puns are written out. */
export interface Field<Value> extends Located {
  readonly label: Name;
  readonly value: Value;
}

/** In the `tyvarseq` of a value or of a type's specification, it may be written `'a : affine`. */
export interface TypeVariable extends Name {
  readonly isAffine?: true;
}
