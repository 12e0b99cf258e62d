/** Polymorphic arrays and vectors. Items that are all numbers may be in a typed array. */
import { raiseSize, raiseSubscript } from "../core/exceptions.js";
import { Vector } from "../core/values.js";

/** `Array.maxLen`. */
export const maxArrayLength = 100000000;

export function array_new<Item>(length: number, item: Item): Item[] {
  if (length >>> 0 > maxArrayLength) raiseSize();
  // V8 makes a dictionary of an array that is created any longer, but not of one that grows.
  const first = Math.min(length, 2 ** 25);
  const items = new Array<Item>(first);
  if (first > 16) items.fill(item);
  else for (let index = 0; index < first; index++) items[index] = item;
  while (items.length < length) items.push(item);
  return items;
}

export function array_empty<Item>(): Item[] {
  return [];
}

export function array_length(items: readonly unknown[]): number {
  return items.length;
}

export function array_sub<Item>(items: readonly Item[], index: number): Item {
  return index >>> 0 < items.length ? (items[index] as Item) : raiseSubscript();
}

export function array_update<Item>(items: Item[], index: number, item: Item): void {
  items[index >>> 0 < items.length ? index : raiseSubscript()] = item;
}

export function array_unsafeSub<Item>(items: readonly Item[], index: number): Item {
  return items[index] as Item;
}

export function array_unsafeUpdate<Item>(items: Item[], index: number, item: Item): void {
  items[index] = item;
}

export function isTyped<Item>(items: readonly Item[]): items is Item[] & Float64Array {
  return ArrayBuffer.isView(items);
}

export function array_unsafeCopy<Item>(
  source: readonly Item[],
  start: number,
  stop: number,
  target: Item[],
  at: number,
): void {
  const shift = at - start;
  if (stop - start > 64 && isTyped(source) && isTyped(target)) {
    target.set(source.subarray(start, stop), at);
  } else if (source === target && shift > 0) {
    for (let index = stop - 1; index >= start; index--)
      target[index + shift] = source[index] as Item;
  } else {
    for (let index = start; index < stop; index++) target[index + shift] = source[index] as Item;
  }
}

export function array_unsafeFreeze<Item>(items: Item[]): Vector<Item> {
  return new Vector(items);
}

export function array_unsafeSlice<Item>(items: Item[], start: number, stop: number): Vector<Item> {
  return new Vector(items.slice(start, stop));
}

export function vector_length(vector: Vector): number {
  return vector.items.length;
}

export function vector_compareCodes(left: Vector<number>, right: Vector<number>): number {
  const shared = Math.min(left.items.length, right.items.length);
  for (let index = 0; index < shared; index++) {
    const difference = vector_unsafeSub(left, index) - vector_unsafeSub(right, index);
    if (difference !== 0) return difference;
  }
  return left.items.length - right.items.length;
}

export function vector_sub<Item>({ items }: Vector<Item>, index: number): Item {
  return array_sub(items, index);
}

export function vector_unsafeSub<Item>(vector: Vector<Item>, index: number): Item {
  return vector.items[index] as Item;
}

export function vector_unsafeSlice<Item>(
  vector: Vector<Item>,
  start: number,
  stop: number,
): Vector<Item> {
  return array_unsafeSlice(vector.items, start, stop);
}

export function vector_concat<Item>(vectors: Vector<Vector<Item>>): Vector<Item> {
  const parts = vectors.items.map((vector) => vector.items);
  const length = parts.reduce((total, part) => total + part.length, 0);
  if (length > maxArrayLength) raiseSize();
  const typed = parts.find(isTyped);
  if (!typed) return new Vector(joinArrays(parts));
  const items = new (typed.constructor as ArrayConstructor)<Item>(length);
  let at = 0;
  for (const part of parts) {
    array_unsafeCopy(part, 0, part.length, items, at);
    at += part.length;
  }
  return new Vector(items);
}

/** Joins them in groups, since a call can take only so many arguments. */
export function joinArrays<Item>(arrays: Item[][]): Item[] {
  let parts = arrays;
  while (parts.length > 1) {
    const groups: Item[][] = [];
    for (let start = 0; start < parts.length; start += 1024) {
      groups.push(([] as Item[]).concat(...parts.slice(start, start + 1024)));
    }
    parts = groups;
  }
  return parts[0] ?? [];
}
