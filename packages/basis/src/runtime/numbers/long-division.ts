/**
 * V8 divides by a long number in the time of a product of that length, however short the quotient.
 * Euclid's algorithm and streams of digits ask for little else, so here the leading bits decide.
 */

/** From about this size on, V8 leaves the schoolbook method. */
export const longDivisor = 1n << 3600n;
export const longNegativeDivisor = -longDivisor;

/** Of a positive number, in linear time, since a shift costs only as much as its result. */
export function bitLength(magnitude: bigint): number {
  let length = 0;
  for (let step = 2 ** 29; step >= 32; step /= 2) {
    const rest = magnitude >> BigInt(step);
    if (rest === 0n) continue;
    magnitude = rest;
    length += step;
  }
  return length + 32 - Math.clz32(Number(magnitude));
}

/** For a dividend that is not negative, and a long divisor that is positive. */
export function shortQuotient(dividend: bigint, divisor: bigint): bigint | undefined {
  if (dividend < divisor) return 0n;
  const length = bitLength(divisor);
  const quotientLength = bitLength(dividend >> BigInt(length - 1));
  if (4 * quotientLength > length) return undefined;
  // Without these bits of both, the quotient is right or one too large.
  const dropped = BigInt(length - quotientLength - 64);
  const leading = [dividend >> dropped, divisor >> dropped] as const;
  const estimate = leading[0] / leading[1];
  const isSure = leading[0] % leading[1] >= estimate;
  return isSure || estimate * divisor <= dividend ? estimate : estimate - 1n;
}

export function quotientByLeadingBits(a: bigint, b: bigint): bigint | undefined {
  if (b < longDivisor && b > longNegativeDivisor) return undefined;
  const magnitude = shortQuotient(a < 0n ? -a : a, b < 0n ? -b : b);
  return magnitude && a < 0n !== b < 0n ? -magnitude : magnitude;
}

export function bigQuotient(a: bigint, b: bigint): bigint {
  return quotientByLeadingBits(a, b) ?? a / b;
}

export function bigRemainder(a: bigint, b: bigint): bigint {
  const quotient = quotientByLeadingBits(a, b);
  return quotient === undefined ? a % b : a - quotient * b;
}
