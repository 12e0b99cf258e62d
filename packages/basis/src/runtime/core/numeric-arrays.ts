import { array_new } from "../sequences/arrays.js";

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
