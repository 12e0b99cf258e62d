/**
 * An erased unit: plain data, which survives JSON. Each item is kept as text, so that linking pays
 * only for the items that a program reaches. Only this package looks inside.
 */
export interface ErasedUnit {
  /** Each is a list of integers, without its brackets: see `encode.ts`. */
  readonly items: readonly string[];
  /** The items that must run. */
  readonly effects: readonly number[];
  /** The items that hold a recursive module. */
  readonly groups: readonly number[];
  /** False if the bodies of all those modules only make values, and so cannot read anything early. */
  readonly needsProof: boolean;
  /** The bodies that were erased apart, for which items hold placeholders. */
  readonly members?: readonly ErasedMember[];
  /** What the items take from earlier units: for each, two integers, a name and a path. */
  readonly imports: string;
  /** For each top-level variable, its index in `tables`. */
  readonly exports: Readonly<Record<string, number>>;
  /**
   * Values that other units may ask for. Each is a list of integers: its place, and then for each
   * of its known components a label, a `Source` and two more.
   */
  readonly tables: readonly string[];
  /** The names, labels and constants that the items refer to by number. */
  readonly strings: readonly string[];
  /** The same for layouts, each as JSON. */
  readonly layouts: readonly string[];
}

/** The body of one member of a recursive module. It imports whatever it does not bind. */
export interface ErasedMember {
  /** An item whose last binding holds the body's value. */
  readonly item: string;
  readonly strings: readonly string[];
  readonly layouts: readonly string[];
  readonly imports: readonly ImportedName[];
  /** Whether it only makes values, and holds no group that needs a proof. */
  readonly isInert: boolean;
}

export type ImportedName = readonly [name: string, path?: string];

/** What the first integer of a node says. */
export const Code = {
  Local: 0,
  Sibling: 1,
  Import: 2,
  Unit: 3,
  Integer: 4,
  Real: 5,
  BigInt: 6,
  String: 7,
  Nullary: 8,
  Builtin: 9,
  Record: 10,
  Select: 11,
  Construct: 12,
  Field: 13,
  List: 14,
  Vector: 15,
  Primitive: 16,
  Call: 17,
  Fetch: 18,
  Switch: 19,
  Join: 20,
  Jump: 21,
  Raise: 22,
  Handle: 23,
  Let: 24,
  Functions: 25,
  Recursive: 26,
} as const;

/** Stands for a missing span, layout or label. */
export const absent = -1;

/** Where a component is. The two integers are an item and a position, a table, or a name and a path. */
export const Source = { Place: 0, Table: 1, Import: 2 } as const;

/** No label holds a line break. */
export function joinPath(labels: readonly string[]): string {
  return labels.join("\n");
}

export function splitPath(path: string | undefined): string[] {
  return path?.split("\n") ?? [];
}
