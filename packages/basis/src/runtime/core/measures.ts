/** `MLton.size` and `MLton.hash`, which walk any value. Neither takes stack for a deep one. */
import { Vector } from "./values.js";

export function isCompound(value: unknown): value is object {
  return (typeof value === "object" && value !== null) || typeof value === "function";
}

/** What V8 takes for this value itself, in words of 64 bits. A closure's variables are hidden. */
export function ownWords(value: unknown): number {
  if (typeof value === "number") return (value | 0) === value ? 0 : 2;
  if (typeof value === "string") return 2 + Math.ceil(value.length / 8);
  if (typeof value === "bigint") return 2 + Math.ceil(value.toString(16).length / 16);
  if (!isCompound(value)) return 0;
  if (typeof value === "function") return 8;
  if (ArrayBuffer.isView(value)) return 24 + Math.ceil(value.byteLength / 8);
  return Array.isArray(value) ? 6 + value.length : 3 + Object.keys(value).length;
}

/** In bytes. An object that is reached twice counts once. */
export function value_size(root: unknown): bigint {
  const seen = new Set<object>();
  const waiting = [root];
  let words = 0;
  while (waiting.length > 0) {
    const value = waiting.pop();
    if (isCompound(value)) {
      if (seen.has(value)) continue;
      seen.add(value);
      if (!ArrayBuffer.isView(value)) for (const part of Object.values(value)) waiting.push(part);
    }
    words += ownWords(value);
  }
  return BigInt(words * 8);
}

/** Fowler, Noll and Vo's FNV-1a, and a shift that brings the high bits down. */
export function hashText(seed: number, text: string): number {
  let hash = seed;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return Math.imul(hash ^ (hash >>> 15), 0x01000193);
}

/** What `=` looks into: nothing, in a value that is equal only to itself. */
export function comparedParts(value: object): object {
  if (value instanceof Vector) return value.items;
  return value.constructor === Object && !("contents" in value) ? value : {};
}

/** Sums a hash of each scalar and its path, so that equal values agree. */
export function value_hash(root: unknown): number {
  const waiting: [seed: number, value: unknown][] = [[0x811c9dc5, root]];
  let sum = 0;
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [seed, value] = next;
    if (!isCompound(value)) sum = (sum + hashText(seed, String(value))) | 0;
    else {
      for (const [key, part] of Object.entries(comparedParts(value)))
        waiting.push([hashText(seed, key), part]);
    }
  }
  return sum;
}
