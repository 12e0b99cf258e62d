/** Unsigned words, whose arithmetic wraps round. */
import { baseCon } from "../syntax/standard-types.js";
import type { Declarations } from "./declare.js";
import { each, int, intinf, prefixed, pure, raises, word, word64 } from "./declare.js";

function operations(name: string): Declarations {
  const self = baseCon(name);
  const toInt = name === "word8" || name === "word16" ? pure : raises;
  return prefixed(name, {
    ...each(["add", "subtract", "multiply", "and", "or", "xor"], pure([self, self], self)),
    ...each(["negate", "not"], pure([self], self)),
    ...each(["div", "mod"], raises([self, self], self)),
    // A distance of the whole width or more shifts every bit out.
    ...each(["shiftLeft", "shiftRight", "shiftRightSigned"], pure([self, word], self)),
    toInt: toInt([self], int),
    /** Reads the bits as two's complement. */
    toIntX: (name === "word64" ? raises : pure)([self], int),
    fromInt: pure([int], self),
    toIntInf: pure([self], intinf),
    fromIntInf: pure([intinf], self),
  });
}

function widening(name: string): Declarations {
  const self = baseCon(name);
  return prefixed(name, { toWord64: pure([self], word64), fromWord64: pure([word64], self) });
}

export const wordPrimitives: readonly Declarations[] = [
  ...["word", "word8", "word16", "word64"].map(operations),
  ...["word", "word8", "word16"].map(widening),
];
