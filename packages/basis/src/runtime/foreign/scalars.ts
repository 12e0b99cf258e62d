/** The conversions of base types. Nothing is rounded or coerced on the way in. */
import { refuseValue, type Place } from "./places.js";
import { bytesOfText, bytesToString, stringToBytes, textOfBytes } from "../sequences/bytes.js";

export function unchanged(value: unknown): unknown {
  return value;
}

export const int_toJs = unchanged;
export const int8_toJs = unchanged;
export const int16_toJs = unchanged;
export const int64_toJs = unchanged;
export const intinf_toJs = unchanged;
export const word8_toJs = unchanged;
export const word16_toJs = unchanged;
export const word64_toJs = unchanged;
export const real_toJs = unchanged;
export const real32_toJs = unchanged;
export const bool_toJs = unchanged;
export const string_toJs = textOfBytes;
export const bytevector_toJs = stringToBytes;
export const bytearray_toJs = unchanged;

export function word_toJs(word: number): number {
  return word >>> 0;
}

export function char_toJs(code: number): string {
  return String.fromCharCode(code);
}

export function integerWithin(value: unknown, place: Place, least: number, most: number): number {
  const fits = Number.isInteger(value) && (value as number) >= least && (value as number) <= most;
  if (!fits) refuseValue(value, place, `an integer from ${least} to ${most}`);
  return (value as number) | 0;
}

export function bigintWithin(value: unknown, place: Place, least: bigint, most: bigint): bigint {
  if (typeof value === "bigint" && value >= least && value <= most) return value;
  refuseValue(value, place, `a bigint from ${least} to ${most}`);
}

export function int_ofJs(value: unknown, place: Place): number {
  return integerWithin(value, place, -0x80000000, 0x7fffffff);
}

export function int8_ofJs(value: unknown, place: Place): number {
  return integerWithin(value, place, -0x80, 0x7f);
}

export function int16_ofJs(value: unknown, place: Place): number {
  return integerWithin(value, place, -0x8000, 0x7fff);
}

export function word_ofJs(value: unknown, place: Place): number {
  return integerWithin(value, place, 0, 0xffffffff);
}

export function word8_ofJs(value: unknown, place: Place): number {
  return integerWithin(value, place, 0, 0xff);
}

export function word16_ofJs(value: unknown, place: Place): number {
  return integerWithin(value, place, 0, 0xffff);
}

export function int64_ofJs(value: unknown, place: Place): bigint {
  return bigintWithin(value, place, -(2n ** 63n), 2n ** 63n - 1n);
}

export function word64_ofJs(value: unknown, place: Place): bigint {
  return bigintWithin(value, place, 0n, 2n ** 64n - 1n);
}

export function intinf_ofJs(value: unknown, place: Place): bigint {
  return typeof value === "bigint" ? value : refuseValue(value, place, "a bigint");
}

export function real_ofJs(value: unknown, place: Place): number {
  return typeof value === "number" ? value : refuseValue(value, place, "a number");
}

export function real32_ofJs(value: unknown, place: Place): number {
  return Math.fround(real_ofJs(value, place));
}

export function bool_ofJs(value: unknown, place: Place): boolean {
  return typeof value === "boolean" ? value : refuseValue(value, place, "a boolean");
}

export function string_ofJs(value: unknown, place: Place): string {
  return typeof value === "string" ? bytesOfText(value) : refuseValue(value, place, "a string");
}

export function char_ofJs(value: unknown, place: Place): number {
  const code = typeof value === "string" && value.length === 1 ? value.charCodeAt(0) : Infinity;
  return code < 256 ? code : refuseValue(value, place, "a string of one character below U+0100");
}

/** Both sides then have the one array. It may be a `Buffer`, or come from another realm. */
export function bytearray_ofJs(value: unknown, place: Place): Uint8Array {
  const kind = ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag];
  return kind === "Uint8Array" ? (value as Uint8Array) : refuseValue(value, place, "a Uint8Array");
}

export function bytevector_ofJs(value: unknown, place: Place): string {
  const bytes = bytearray_ofJs(value, place);
  return bytesToString(bytes, 0, bytes.length);
}
