/** How the flow analyses name the parts of a value. */
import { holeOf } from "../untyped/operations.js";
import type { Atom } from "../untyped/tree.js";

/** A record's label, or a number for any other part. */
export type Key = string | number;

export const resultKey: Key = -1;
/** What a reference holds, the items of an array or a vector, or the arguments of a tag. */
export const contentsKey: Key = -2;

export function paramKey(position: number): Key {
  return -3 - position;
}

/** Datatypes share keys, which matters only where one set holds two of them. */
export function fieldKey(index: number, position: number): Key {
  return index * 1024 + position;
}

/** The field that a `hole_fill` with these operands writes. */
export function holeKey(args: readonly Atom[]): Key {
  const { index, position } = holeOf(args);
  return fieldKey(index, position);
}
