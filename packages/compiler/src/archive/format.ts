/**
 * An archive is a graph of objects as JSON. Cycles and sharing are kept, also with objects that
 * were read from other archives: that is how a type stays the same type from one file to the next.
 * Reading is lazy, so a program pays only for the part of the Basis that it names.
 */
export interface Archive {
  readonly roots: readonly Slot[];
  readonly nodes: readonly Node[];
  /** The lists of keys that the plain objects have. */
  readonly shapes: readonly (readonly string[])[];
  /** The archives that this one points into. */
  readonly imports: readonly string[];
  /** Apart from the rest, so that moving a declaration does not change its interface. */
  readonly spans: readonly (readonly [file: number, start: number, end: number])[];
  readonly files: readonly string[];
}

/** An index into `shapes` or a `Container`, then the values. */
export type Node = readonly [number, ...Slot[]];

export enum Container {
  Array = -1,
  /** Keys and values alternate. */
  Map = -2,
  Set = -3,
  /** The one value is an index into `spans`. */
  Span = -4,
  /** The values are maps, which other layered ones may share. */
  LayeredMap = -5,
}

export type Slot =
  | string
  | boolean
  /** `undefined` */
  | null
  /** The index of a node. */
  | number
  /** A number, or a `bigint` in decimal. */
  | readonly [number | string]
  /** An index into `imports`, and the index of a node there. */
  | readonly [number, number];
