/** `int`, which is a number, and never minus zero. */
import { checkInt, checkProduct } from "../core/arithmetic.js";
import { raiseDiv, raiseOverflow } from "../core/exceptions.js";

export function int_uncheckedAdd(a: number, b: number): number {
  return (a + b) | 0;
}

export function int_uncheckedSubtract(a: number, b: number): number {
  return (a - b) | 0;
}

export function int_add(a: number, b: number): number {
  return checkInt(a + b);
}

export function int_subtract(a: number, b: number): number {
  return checkInt(a - b);
}

export function int_multiply(a: number, b: number): number {
  return checkProduct(a * b);
}

export function int_negate(a: number): number {
  return checkInt(0 - a);
}

export function int_abs(a: number): number {
  return checkInt(Math.abs(a));
}

export function int_div(a: number, b: number): number {
  return b === 0 ? raiseDiv() : checkProduct(Math.floor(a / b));
}

export function int_quot(a: number, b: number): number {
  if (b === 0) raiseDiv();
  return b === -1 ? checkInt(0 - a) : (a / b) | 0;
}

export function int_rem(a: number, b: number): number {
  return b === 0 ? raiseDiv() : (a % b) | 0;
}

export function int_mod(a: number, b: number): number {
  if (b === 0) raiseDiv();
  const rest = (a % b) | 0;
  return rest !== 0 && (rest ^ b) < 0 ? (rest + b) | 0 : rest;
}

export function int_toString(a: number): string {
  return a < 0 ? `~${-a}` : `${a}`;
}

export function int_narrow(a: number, bits: number): number {
  return (a << (32 - bits)) >> (32 - bits) === a ? a : raiseOverflow();
}
