/** `real` and `real32`. The latter is a number that single precision can hold. */
import { raiseDomain, raiseOverflow } from "../core/exceptions.js";

export const real_add = (a: number, b: number): number => a + b;
export const real_subtract = (a: number, b: number): number => a - b;
export const real_multiply = (a: number, b: number): number => a * b;
export const real_divide = (a: number, b: number): number => a / b;
export const real_rem = (a: number, b: number): number => a % b;
export const real_negate = (a: number): number => -a;
export const real_equal = (a: number, b: number): boolean => a === b;
export const real_fromInt = (a: number): number => a;
export const real_fromIntInf = (a: number | bigint): number => Number(a);
export const real_toIntInf = (a: number): bigint => BigInt(a);

export const real_abs = Math.abs;
export const real_sqrt = Math.sqrt;
export const real_exp = Math.exp;
export const real_ln = Math.log;
export const real_log10 = Math.log10;
export const real_pow = Math.pow;
export const real_sin = Math.sin;
export const real_cos = Math.cos;
export const real_tan = Math.tan;
export const real_asin = Math.asin;
export const real_acos = Math.acos;
export const real_atan = Math.atan;
export const real_atan2 = Math.atan2;
export const real_sinh = Math.sinh;
export const real_cosh = Math.cosh;
export const real_tanh = Math.tanh;
export const real_realFloor = Math.floor;
export const real_realCeil = Math.ceil;
export const real_realTrunc = Math.trunc;

/** A tie goes to the even neighbour, where `Math.round` takes the greater. */
export function real_realRound(a: number): number {
  const rounded = Math.round(a);
  return rounded - a === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

export function wholeToInt(whole: number): number {
  if ((whole | 0) === whole) return whole | 0;
  return Number.isNaN(whole) ? raiseDomain() : raiseOverflow();
}

export const real_floor = (a: number): number => wholeToInt(Math.floor(a));
export const real_ceil = (a: number): number => wholeToInt(Math.ceil(a));
export const real_trunc = (a: number): number => wholeToInt(Math.trunc(a));
export const real_round = (a: number): number => wholeToInt(real_realRound(a));

export const real32_add = (a: number, b: number): number => Math.fround(a + b);
export const real32_subtract = (a: number, b: number): number => Math.fround(a - b);
export const real32_multiply = (a: number, b: number): number => Math.fround(a * b);
export const real32_divide = (a: number, b: number): number => Math.fround(a / b);
export const real32_negate = real_negate;
export const real32_abs = Math.abs;
export const real32_toReal = (a: number): number => a;
export const real32_fromReal = Math.fround;
export const real32_round = Math.fround;
