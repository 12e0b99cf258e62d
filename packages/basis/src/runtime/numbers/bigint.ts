/** `intinf` and `int64`, which are big integers. */
import { raiseDiv, raiseOverflow, raiseSize } from "../core/exceptions.js";

export const intinf_add = (a: bigint, b: bigint): bigint => a + b;
export const intinf_subtract = (a: bigint, b: bigint): bigint => a - b;
export const intinf_multiply = (a: bigint, b: bigint): bigint => a * b;
export const intinf_negate = (a: bigint): bigint => -a;
export const intinf_abs = (a: bigint): bigint => (a < 0n ? -a : a);
export const intinf_quot = (a: bigint, b: bigint): bigint => (b === 0n ? raiseDiv() : a / b);
export const intinf_rem = (a: bigint, b: bigint): bigint => (b === 0n ? raiseDiv() : a % b);
export const intinf_and = (a: bigint, b: bigint): bigint => a & b;
export const intinf_or = (a: bigint, b: bigint): bigint => a | b;
export const intinf_xor = (a: bigint, b: bigint): bigint => a ^ b;
export const intinf_not = (a: bigint): bigint => ~a;
export const intinf_fromInt = (a: number): bigint => BigInt(a);
export const intinf_shiftRight = (a: bigint, distance: number): bigint =>
  a >> BigInt(distance >>> 0);

export function intinf_div(a: bigint, b: bigint): bigint {
  const quotient = intinf_quot(a, b);
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

export function intinf_mod(a: bigint, b: bigint): bigint {
  const rest = intinf_rem(a, b);
  return rest !== 0n && rest < 0n !== b < 0n ? rest + b : rest;
}

export function intinf_toInt(a: bigint): number {
  return -0x80000000n <= a && a <= 0x7fffffffn ? Number(a) | 0 : raiseOverflow();
}

/** The engine refuses an integer of more than about 2^30 bits. */
export function intinf_shiftLeft(a: bigint, distance: number): bigint {
  return a !== 0n && distance >>> 30 !== 0 ? raiseSize() : a << BigInt(distance >>> 0);
}

export function intinf_power(base: bigint, exponent: number): bigint {
  const leastBits = (intinf_bitLength(base) - 1) * exponent;
  return leastBits >= 2 ** 30 ? raiseSize() : base ** BigInt(exponent);
}

export function intinf_bitLength(a: bigint): number {
  const magnitude = intinf_abs(a);
  if (magnitude <= 0xffffffffn) return 32 - Math.clz32(Number(magnitude));
  const digits = magnitude.toString(16);
  return 4 * (digits.length - 1) + 32 - Math.clz32(parseInt(digits.charAt(0), 16));
}

export function intinf_format(a: bigint, radix: number): string {
  const digits = intinf_abs(a).toString(radix);
  return (a < 0n ? "~" : "") + (radix > 10 ? digits.toUpperCase() : digits);
}

export function intinf_parse(digits: string, radix: number): bigint {
  return BigInt((radix === 10 ? "" : radix === 16 ? "0x" : radix === 8 ? "0o" : "0b") + digits);
}

export function int64_fromIntInf(a: bigint): bigint {
  return BigInt.asIntN(64, a) === a ? a : raiseOverflow();
}

export const int64_toIntInf = (a: bigint): bigint => a;
export const int64_add = (a: bigint, b: bigint): bigint => int64_fromIntInf(a + b);
export const int64_subtract = (a: bigint, b: bigint): bigint => int64_fromIntInf(a - b);
export const int64_multiply = (a: bigint, b: bigint): bigint => int64_fromIntInf(a * b);
export const int64_negate = (a: bigint): bigint => int64_fromIntInf(-a);
export const int64_abs = (a: bigint): bigint => int64_fromIntInf(intinf_abs(a));
export const int64_div = (a: bigint, b: bigint): bigint => int64_fromIntInf(intinf_div(a, b));
export const int64_quot = (a: bigint, b: bigint): bigint => int64_fromIntInf(intinf_quot(a, b));
export const int64_mod = intinf_mod;
export const int64_rem = intinf_rem;
