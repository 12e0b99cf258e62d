/** `word`, whose 32 bits are held as a signed number, so that it is never boxed. */
import { raiseDiv, raiseOverflow } from "../core/exceptions.js";

export const word_add = (a: number, b: number): number => (a + b) | 0;
export const word_subtract = (a: number, b: number): number => (a - b) | 0;
export const word_multiply = (a: number, b: number): number => Math.imul(a, b);
export const word_negate = (a: number): number => -a | 0;
export const word_and = (a: number, b: number): number => a & b;
export const word_or = (a: number, b: number): number => a | b;
export const word_xor = (a: number, b: number): number => a ^ b;
export const word_not = (a: number): number => ~a;

export const word_less = (a: number, b: number): boolean => a >>> 0 < b >>> 0;
export const word_lessEqual = (a: number, b: number): boolean => a >>> 0 <= b >>> 0;
export const word_greater = (a: number, b: number): boolean => a >>> 0 > b >>> 0;
export const word_greaterEqual = (a: number, b: number): boolean => a >>> 0 >= b >>> 0;

export const word_toInt = (a: number): number => (a < 0 ? raiseOverflow() : a);
export const word_toIntX = (a: number): number => a;
export const word_fromInt = (a: number): number => a;
export const word_toIntInf = (a: number): number => a >>> 0;
export const word_toWord64 = (a: number): bigint => BigInt(a >>> 0);
export const word_fromIntInf = (a: number | bigint): number =>
  (typeof a === "number" ? a : Number(BigInt.asIntN(32, a))) | 0;
export const word_fromWord64 = word_fromIntInf;

export function word_div(a: number, b: number): number {
  return b === 0 ? raiseDiv() : ((a >>> 0) / (b >>> 0)) | 0;
}

export function word_mod(a: number, b: number): number {
  return b === 0 ? raiseDiv() : ((a >>> 0) % (b >>> 0)) | 0;
}

export function word_shiftLeft(a: number, distance: number): number {
  return distance >>> 0 < 32 ? a << distance : 0;
}

export function word_shiftRight(a: number, distance: number): number {
  return distance >>> 0 < 32 ? (a >>> distance) | 0 : 0;
}

export function word_shiftRightSigned(a: number, distance: number): number {
  return a >> (distance >>> 0 < 32 ? distance : 31);
}
