/** Arrays of bytes and of reals. Each has accessors of its own, which so see one shape only. */
import { raiseSize, raiseSubscript } from "../core/exceptions.js";
import { maxArrayLength } from "./arrays.js";
import { bytesToString } from "./bytes.js";
import { maxStringSize } from "./text.js";

export function bytearray_new(length: number, byte: number): Uint8Array {
  const bytes = length >>> 0 > maxStringSize ? raiseSize() : new Uint8Array(length);
  return byte === 0 ? bytes : bytes.fill(byte);
}

export const bytearray_length = (bytes: Uint8Array): number => bytes.length;

export function bytearray_sub(bytes: Uint8Array, index: number): number {
  return index >>> 0 < bytes.length ? (bytes[index] as number) : raiseSubscript();
}

export function bytearray_update(bytes: Uint8Array, index: number, byte: number): void {
  bytes[index >>> 0 < bytes.length ? index : raiseSubscript()] = byte;
}

export function bytearray_unsafeSub(bytes: Uint8Array, index: number): number {
  return bytes[index] as number;
}

export function bytearray_unsafeUpdate(bytes: Uint8Array, index: number, byte: number): void {
  bytes[index] = byte;
}

export function bytearray_unsafeSlice(bytes: Uint8Array, start: number, stop: number): string {
  if (stop - start > 12) return bytesToString(bytes, start, stop);
  let text = "";
  for (let index = start; index < stop; index++)
    text += String.fromCharCode(bytes[index] as number);
  return text;
}

export function realarray_new(length: number, real: number): Float64Array {
  const reals = length >>> 0 > maxArrayLength ? raiseSize() : new Float64Array(length);
  return Object.is(real, 0) ? reals : reals.fill(real);
}

export const realarray_length = (reals: Float64Array): number => reals.length;

export function realarray_sub(reals: Float64Array, index: number): number {
  return index >>> 0 < reals.length ? (reals[index] as number) : raiseSubscript();
}

export function realarray_update(reals: Float64Array, index: number, real: number): void {
  reals[index >>> 0 < reals.length ? index : raiseSubscript()] = real;
}

export function realarray_unsafeSub(reals: Float64Array, index: number): number {
  return reals[index] as number;
}

export function realarray_unsafeUpdate(reals: Float64Array, index: number, real: number): void {
  reals[index] = real;
}

export function copyTyped<Typed extends Uint8Array | Float64Array>(
  source: Typed,
  start: number,
  stop: number,
  target: Typed,
  at: number,
): void {
  if (source === target) target.copyWithin(at, start, stop);
  else target.set(source.subarray(start, stop), at);
}

export const bytearray_unsafeCopy = copyTyped;
export const realarray_unsafeCopy = copyTyped;
