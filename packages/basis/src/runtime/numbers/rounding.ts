/**
 * Arithmetic in the four rounding modes of IEEE 754. JavaScript only rounds to the nearest, so each
 * operation finds on which side of that result the exact one lies, and steps there if it must. The
 * linker puts these in place of the plain operations, in a program that sets the mode.
 */
import { real32_fromBits, real32_toBits, real_exponent, real_scale } from "./real-parts.js";
import { real_fromBits, real_toBits } from "./real-parts.js";

/** 0 is to the nearest, 1 down, 2 up, and 3 towards zero. */
export const rounding = { mode: 0 };

export function real_roundingMode(): number {
  return rounding.mode;
}

export function real_setRoundingMode(mode: number): void {
  rounding.mode = mode;
}

/**
 * By how many units in the last place the magnitude of `nearest` must change. `error` has the sign
 * of the exact result less `nearest`, and is a NaN if an operand was not finite.
 */
export function roundingStep(nearest: number, error: number): number {
  const isNegative = nearest < 0 || Object.is(nearest, -0);
  const goesUp = rounding.mode === 2 || (rounding.mode === 3 && isNegative);
  if (!(goesUp ? error > 0 : error < 0)) return 0;
  return goesUp === isNegative ? -1 : 1;
}

export function roundDirected(nearest: number, error: number): number {
  const step = roundingStep(nearest, error);
  return step === 0 ? nearest : real_fromBits(real_toBits(nearest) + BigInt(step));
}

/** Dekker's splitting: the upper half of the significand. */
export function upperHalf(a: number): number {
  const spread = a * 134217729;
  return spread - (spread - a);
}

/** Has the sign of `a * b - c`, where `c` is near that product. Scaling keeps each step exact. */
export function productLess(a: number, b: number, c: number): number {
  const [aExponent, bExponent] = [real_exponent(a), real_exponent(b)];
  const [x, y] = [real_scale(a, -aExponent), real_scale(b, -bExponent)];
  const [xHigh, yHigh] = [upperHalf(x), upperHalf(y)];
  const [xLow, yLow] = [x - xHigh, y - yHigh];
  const product = x * y;
  const rest = xHigh * yHigh - product + xHigh * yLow + xLow * yHigh + xLow * yLow;
  return product - real_scale(c, -aExponent - bExponent) + rest;
}

export function real_addDirected(a: number, b: number): number {
  const sum = a + b;
  if (rounding.mode === 0) return sum;
  // Opposites cancel to -0 when rounding down.
  if (sum === 0) return rounding.mode === 1 ? -(-a - b) : sum;
  return roundDirected(sum, Math.abs(a) < Math.abs(b) ? a - (sum - b) : b - (sum - a));
}

export function real_subtractDirected(a: number, b: number): number {
  return real_addDirected(a, -b);
}

export function real_multiplyDirected(a: number, b: number): number {
  const product = a * b;
  return rounding.mode === 0 ? product : roundDirected(product, productLess(a, b, product));
}

export function real_divideDirected(a: number, b: number): number {
  const quotient = a / b;
  if (rounding.mode === 0 || b === 0 || !Number.isFinite(a) || !Number.isFinite(b)) return quotient;
  if (!Number.isFinite(quotient)) return roundDirected(quotient, -quotient);
  const remainder = quotient === 0 ? a : -productLess(quotient, b, a);
  return roundDirected(quotient, remainder * Math.sign(b));
}

export function real_sqrtDirected(a: number): number {
  const root = Math.sqrt(a);
  return rounding.mode === 0 ? root : roundDirected(root, -productLess(root, root, a));
}

/** Rounding twice in one direction is the same as rounding once. */
export function real32_roundDirected(a: number): number {
  const nearest = Math.fround(a);
  const step = rounding.mode === 0 ? 0 : roundingStep(nearest, a - nearest);
  return step === 0 ? nearest : real32_fromBits(real32_toBits(nearest) + step);
}

export function real32_addDirected(a: number, b: number): number {
  return real32_roundDirected(real_addDirected(a, b));
}

export function real32_subtractDirected(a: number, b: number): number {
  return real32_roundDirected(real_subtractDirected(a, b));
}

export function real32_multiplyDirected(a: number, b: number): number {
  return real32_roundDirected(real_multiplyDirected(a, b));
}

export function real32_divideDirected(a: number, b: number): number {
  return real32_roundDirected(real_divideDirected(a, b));
}
