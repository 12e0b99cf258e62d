import { array_new, maxArrayLength } from "../sequences/arrays.js";
import { bytearray_new, realarray_new } from "../sequences/typed-arrays.js";

/**
 * V8 keeps an array's numbers unboxed, but only while the code that made it has made no other kind
 * of array. So arrays of numbers are made here, and long ones in a way that it does not remember.
 */
export function newArray<Item>(length: number, item: Item): Item[] {
  if (typeof item !== "number" || length >>> 0 > 2 ** 25) return array_new(length, item);
  if (length > 16) return (Reflect.construct(Array, [length]) as Item[]).fill(item);
  const items = new Array<Item>(length);
  for (let index = 0; index < length; index++) items[index] = item;
  return items;
}

/** A typed array is compact, and is never scanned, but a short one is slow to make. */
export function isWorthTyping(length: number): boolean {
  return length >= 256 && length <= maxArrayLength;
}

export function newBitArray(length: number, bit: number): number[] | Uint8Array {
  return isWorthTyping(length) ? bytearray_new(length, bit) : newArray(length, bit);
}

export function newIntArray(length: number, item: number): number[] | Int32Array {
  if (!isWorthTyping(length)) return newArray(length, item);
  return item === 0 ? new Int32Array(length) : new Int32Array(length).fill(item);
}

export function newNumberArray(length: number, item: number): number[] | Float64Array {
  return isWorthTyping(length) ? realarray_new(length, item) : newArray(length, item);
}
