/** The bits and the decimal digits of a real. */

export const realBits = new DataView(new ArrayBuffer(8));

export function real_toBits(a: number): bigint {
  realBits.setFloat64(0, a);
  return realBits.getBigUint64(0);
}

export function real_fromBits(bits: bigint): number {
  realBits.setBigUint64(0, bits);
  return realBits.getFloat64(0);
}

export function real32_toBits(a: number): number {
  realBits.setFloat32(0, a);
  return realBits.getInt32(0);
}

export function real32_fromBits(bits: number): number {
  realBits.setInt32(0, bits);
  return realBits.getFloat32(0);
}

export function real_signBit(a: number): boolean {
  realBits.setFloat64(0, a);
  return realBits.getInt8(0) < 0;
}

export function real_withSign(a: number, negative: boolean): number {
  realBits.setFloat64(0, a);
  realBits.setUint8(0, (realBits.getUint8(0) & 0x7f) | (negative ? 0x80 : 0));
  return realBits.getFloat64(0);
}

/** The `e` for which `a / 2^e` lies in [1/2, 1). It is 0 if there is none. */
export function real_exponent(a: number): number {
  if (a === 0 || !Number.isFinite(a)) return 0;
  const subnormal = Math.abs(a) < powerOfTwo(-1022);
  realBits.setFloat64(0, subnormal ? a * powerOfTwo(64) : a);
  return ((realBits.getUint16(0) >> 4) & 0x7ff) - 1022 - (subnormal ? 64 : 0);
}

/** For an exponent from -1022 to 1023. */
export function powerOfTwo(exponent: number): number {
  realBits.setUint32(0, (exponent + 1023) << 20);
  realBits.setUint32(4, 0);
  return realBits.getFloat64(0);
}

/** `a * 2^exponent`. Every multiplication but the last is exact, so that it rounds once. */
export function real_scale(a: number, exponent: number): number {
  if (exponent >= -1022 && exponent <= 1023) return a * powerOfTwo(exponent);
  const own = real_exponent(a);
  const fraction = a * powerOfTwo(-(own >> 1)) * powerOfTwo((own >> 1) - own);
  const total = Math.max(-1100, Math.min(1100, own + exponent));
  return fraction * powerOfTwo(total >> 1) * powerOfTwo(total - (total >> 1));
}

export function real_parse(digits: string, exponent: number): number {
  return Number(`0.${digits}0e${exponent}`);
}

export function real_shortestDigits(a: number): string {
  return a.toExponential().replace(/\.|e.*/g, "");
}

export function real_shortestExponent(a: number): number {
  const text = a.toExponential();
  return (Number(text.slice(text.indexOf("e") + 1)) + 1) | 0;
}
