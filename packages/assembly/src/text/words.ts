import { reject, type TokenCursor } from "@knotml/source";

/** A word has 64 bits. Arithmetic traps rather than wraps, so that DTAL's indices tell the truth. */
export const fitsWord = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

export function parseWord(cursor: TokenCursor): bigint {
  const sign = cursor.accept("-") ? -1n : 1n;
  const { kind, text, span } = cursor.peek();
  if (kind !== "integer") cursor.fail("an integer");
  cursor.next();
  const value = sign * BigInt(text);
  return fitsWord(value)
    ? value
    : reject(span, "syntax-integer", "this integer does not fit in 64 bits");
}
