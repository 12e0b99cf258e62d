/**
 * `intinf` and `int64`. A value is a number while that is exact, and a `bigint` only beyond. So
 * small ones are not allocated, and each has one form, which `===` and `<` can compare.
 */
import { raiseDiv, raiseOverflow, raiseSize } from "../core/exceptions.js";
import { Vector } from "../core/values.js";
import { bigQuotient, bigRemainder, bitLength } from "./long-division.js";

export type Integer = number | bigint;

/** The emitter puts these around every other primitive that has such a type. */
export function toBig(a: Integer): bigint {
  return typeof a === "bigint" ? a : BigInt(a);
}

export function ofBig(a: bigint): Integer {
  return a > 9007199254740991n || a < -9007199254740991n ? a : Number(a);
}

export function ofBigs({ items }: Vector<bigint>): Vector<Integer> {
  return new Vector(items.map(ofBig));
}

/** A result within these bounds was not rounded. */
export function isExact(result: number): boolean {
  return result <= 9007199254740991 && result >= -9007199254740991;
}

export function intinf_add(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && isExact(a + b)) return a + b;
  return ofBig(toBig(a) + toBig(b));
}

export function intinf_subtract(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && isExact(a - b)) return a - b;
  return ofBig(toBig(a) - toBig(b));
}

/** Adding 0 turns -0 into 0, here and below. */
export function intinf_multiply(a: Integer, b: Integer): Integer {
  if (typeof a === "number" && typeof b === "number" && isExact(a * b)) return a * b + 0;
  return ofBig(toBig(a) * toBig(b));
}

export function intinf_negate(a: Integer): Integer {
  return typeof a === "number" ? 0 - a : -a;
}

export function intinf_abs(a: Integer): Integer {
  return a < 0 ? intinf_negate(a) : a;
}

/** Beyond 32 bits, `%` takes twice as long as a division, which is exact here too. */
export function intinf_rem(a: Integer, b: Integer): Integer {
  if (b === 0) raiseDiv();
  if (isNarrow(a) && isNarrow(b)) return (a % b) | 0;
  if (typeof a === "number" && typeof b === "number") return a - Math.trunc(a / b) * b;
  return ofBig(bigRemainder(toBig(a), toBig(b)));
}

/** A quotient of exact numbers is never rounded up to a whole number. */
export function intinf_quot(a: Integer, b: Integer): Integer {
  if (b === 0) raiseDiv();
  if (typeof a === "number" && typeof b === "number") return Math.trunc(a / b) + 0;
  return ofBig(bigQuotient(toBig(a), toBig(b)));
}

export function intinf_div(a: Integer, b: Integer): Integer {
  const quotient = intinf_quot(a, b);
  return a < 0 === b < 0 || intinf_rem(a, b) === 0 ? quotient : intinf_subtract(quotient, 1);
}

export function intinf_mod(a: Integer, b: Integer): Integer {
  const rest = intinf_rem(a, b);
  return rest !== 0 && rest < 0 !== b < 0 ? intinf_add(rest, b) : rest;
}

export function isNarrow(a: Integer): a is number {
  return typeof a === "number" && (a | 0) === a;
}

export function intinf_and(a: Integer, b: Integer): Integer {
  return isNarrow(a) && isNarrow(b) ? a & b : ofBig(toBig(a) & toBig(b));
}

export function intinf_or(a: Integer, b: Integer): Integer {
  return isNarrow(a) && isNarrow(b) ? a | b : ofBig(toBig(a) | toBig(b));
}

export function intinf_xor(a: Integer, b: Integer): Integer {
  return isNarrow(a) && isNarrow(b) ? a ^ b : ofBig(toBig(a) ^ toBig(b));
}

export const intinf_not = (a: Integer): Integer => intinf_subtract(-1, a);
export const intinf_fromInt = (a: number): Integer => a;

export function intinf_toInt(a: Integer): number {
  return isNarrow(a) ? a | 0 : raiseOverflow();
}

export function intinf_shiftRight(a: Integer, distance: number): Integer {
  if (isNarrow(a) && distance >>> 0 < 32) return a >> distance;
  return ofBig(toBig(a) >> BigInt(distance >>> 0));
}

/** The engine refuses an integer of more than about 2^30 bits. */
export function intinf_shiftLeft(a: Integer, distance: number): Integer {
  if (distance >>> 0 < 31) return intinf_multiply(a, 1 << distance);
  return a !== 0 && distance >>> 30 !== 0 ? raiseSize() : ofBig(toBig(a) << BigInt(distance >>> 0));
}

export function intinf_power(base: Integer, exponent: number): Integer {
  const leastBits = (intinf_bitLength(base) - 1) * exponent;
  return leastBits >= 2 ** 30 ? raiseSize() : ofBig(toBig(base) ** BigInt(exponent));
}

export function intinf_bitLength(a: Integer): number {
  const magnitude = intinf_abs(a);
  if (magnitude <= 0xffffffff) return 32 - Math.clz32(Number(magnitude));
  return bitLength(toBig(magnitude));
}

export function intinf_format(a: Integer, radix: number): string {
  const digits = intinf_abs(a).toString(radix);
  return (a < 0 ? "~" : "") + (radix > 10 ? digits.toUpperCase() : digits);
}

export function intinf_parse(digits: string, radix: number): Integer {
  const prefix = radix === 10 ? "" : radix === 16 ? "0x" : radix === 8 ? "0o" : "0b";
  return ofBig(BigInt(prefix + digits));
}

export function int64_fromIntInf(a: Integer): Integer {
  return typeof a === "number" || BigInt.asIntN(64, a) === a ? a : raiseOverflow();
}

export const int64_toIntInf = (a: Integer): Integer => a;
export const int64_add = (a: Integer, b: Integer): Integer => int64_fromIntInf(intinf_add(a, b));
export const int64_subtract = (a: Integer, b: Integer): Integer =>
  int64_fromIntInf(intinf_subtract(a, b));
export const int64_multiply = (a: Integer, b: Integer): Integer =>
  int64_fromIntInf(intinf_multiply(a, b));
export const int64_negate = (a: Integer): Integer => int64_fromIntInf(intinf_negate(a));
export const int64_abs = (a: Integer): Integer => int64_fromIntInf(intinf_abs(a));
export const int64_div = (a: Integer, b: Integer): Integer => int64_fromIntInf(intinf_div(a, b));
export const int64_quot = (a: Integer, b: Integer): Integer => int64_fromIntInf(intinf_quot(a, b));
export const int64_mod = intinf_mod;
export const int64_rem = intinf_rem;
