import { Vector } from "./values.js";

type Fields = Record<string, unknown>;

export function identical(left: unknown, right: unknown): boolean {
  return left === right;
}

/**
 * SML's `=`. Records and constructed values are plain objects, and are compared by their fields.
 * A reference, or an instance of any class but `Vector`, is equal only to itself.
 */
export function equal(left: unknown, right: unknown): boolean {
  return left === right || (typeof left === "object" && equalAtAnyDepth(left, right));
}

/** Pairs that lay too deep to be compared at once. It is empty between comparisons. */
export const deepPairs: unknown[] = [];

export function equalAtAnyDepth(left: unknown, right: unknown): boolean {
  let isEqual = equalObjects(left, right, 0);
  while (deepPairs.length > 0) {
    const [first, second] = [deepPairs.pop(), deepPairs.pop()];
    isEqual &&= equalObjects(first, second, 0);
  }
  return isEqual;
}

/** Written inside the `for … in` below, this read has Node 26 optimise and give up without end. */
export function fieldAt(record: object, key: string): unknown {
  return (record as Fields)[key];
}

/** Loops on the last field, so that a list takes no stack. */
export function equalObjects(left: unknown, right: unknown, depth: number): boolean {
  if (depth > 200) return deepPairs.push(left, right) > 0;
  while (left !== right) {
    if (typeof left !== "object" || typeof right !== "object") return false;
    if (left === null || right === null) return false;
    if (left.constructor !== Object) {
      return left instanceof Vector && equalItems(left.items, (right as Vector).items, depth + 1);
    }
    let lastLeft: unknown;
    let lastRight: unknown;
    for (const key in left) {
      if (key === "contents") return false;
      if (lastLeft !== lastRight && !equalObjects(lastLeft, lastRight, depth + 1)) return false;
      lastLeft = fieldAt(left, key);
      lastRight = fieldAt(right, key);
    }
    left = lastLeft;
    right = lastRight;
  }
  return true;
}

export function equalItems(
  left: readonly unknown[],
  right: readonly unknown[],
  depth: number,
): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index] && !equalObjects(left[index], right[index], depth))
      return false;
  }
  return true;
}
