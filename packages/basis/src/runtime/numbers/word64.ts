/** `word64`, which is a big integer that is never negative. */
import { raiseDiv } from "../core/exceptions.js";
import { intinf_toInt, ofBig } from "./bigint.js";

export const word64_add = (a: bigint, b: bigint): bigint => BigInt.asUintN(64, a + b);
export const word64_subtract = (a: bigint, b: bigint): bigint => BigInt.asUintN(64, a - b);
export const word64_multiply = (a: bigint, b: bigint): bigint => BigInt.asUintN(64, a * b);
export const word64_negate = (a: bigint): bigint => BigInt.asUintN(64, -a);
export const word64_not = (a: bigint): bigint => BigInt.asUintN(64, ~a);
export const word64_div = (a: bigint, b: bigint): bigint => (b === 0n ? raiseDiv() : a / b);
export const word64_mod = (a: bigint, b: bigint): bigint => (b === 0n ? raiseDiv() : a % b);
export const word64_and = (a: bigint, b: bigint): bigint => a & b;
export const word64_or = (a: bigint, b: bigint): bigint => a | b;
export const word64_xor = (a: bigint, b: bigint): bigint => a ^ b;

export const word64_toInt = (a: bigint): number => intinf_toInt(ofBig(a));
export const word64_toIntX = (a: bigint): number => word64_toInt(BigInt.asIntN(64, a));
export const word64_fromInt = (a: number): bigint => BigInt.asUintN(64, BigInt(a));
export const word64_toIntInf = (a: bigint): bigint => a;
export const word64_fromIntInf = (a: bigint): bigint => BigInt.asUintN(64, a);

export const shiftDistances = Array.from({ length: 65 }, (_, distance) => BigInt(distance));

export function shiftDistance(distance: number): bigint {
  return shiftDistances[distance >>> 0 < 64 ? distance : 64] as bigint;
}

export function word64_shiftLeft(a: bigint, distance: number): bigint {
  return BigInt.asUintN(64, a << shiftDistance(distance));
}

export function word64_shiftRight(a: bigint, distance: number): bigint {
  return a >> shiftDistance(distance);
}

export function word64_shiftRightSigned(a: bigint, distance: number): bigint {
  return BigInt.asUintN(64, BigInt.asIntN(64, a) >> shiftDistance(distance));
}
