/** Signed integers. Those of a fixed width raise `Overflow`; division by zero raises `Div`. */
import { baseCon } from "../syntax/standard-types.js";
import type { Declarations } from "./declare.js";
import { each, int, intinf, prefixed, pure, raises, string, word } from "./declare.js";

function arithmetic(name: string): Declarations {
  const self = baseCon(name);
  const checked = name === "intinf" ? pure : raises;
  return prefixed(name, {
    ...each(["add", "subtract", "multiply"], checked([self, self], self)),
    ...each(["negate", "abs"], checked([self], self)),
    // `div` and `mod` round toward minus infinity, `quot` and `rem` toward zero.
    ...each(["div", "mod", "quot", "rem"], raises([self, self], self)),
  });
}

function narrow(name: string): Declarations {
  const self = baseCon(name);
  return prefixed(name, { toInt: pure([self], int), fromInt: raises([int], self) });
}

const int64 = baseCon("int64");

export const integerPrimitives: readonly Declarations[] = [
  ...["int", "int8", "int16", "int64", "intinf"].map(arithmetic),
  ...["int8", "int16"].map(narrow),
  prefixed("int", {
    // For indices and lengths, where the caller knows that the result fits.
    ...each(["uncheckedAdd", "uncheckedSubtract"], pure([int, int], int)),
    /** Raises `Overflow` unless the first fits in as many bits as the second says. */
    narrow: raises([int, int], int),
    /** In decimal, with `~` for the sign. */
    toString: pure([int], string),
  }),
  prefixed("int64", { toIntInf: pure([int64], intinf), fromIntInf: raises([intinf], int64) }),
  prefixed("intinf", {
    toInt: raises([intinf], int),
    fromInt: pure([int], intinf),
    ...each(["and", "or", "xor"], pure([intinf, intinf], intinf)),
    not: pure([intinf], intinf),
    shiftLeft: raises([intinf, word], intinf),
    shiftRight: pure([intinf, word], intinf),
    /** The exponent is not negative. */
    power: raises([intinf, int], intinf),
    /** The number of bits in the magnitude. */
    bitLength: pure([intinf], int),
    /** In the given radix, with capital letters, and `~` for the sign. */
    format: pure([intinf, int], string),
    /** Reads one or more digits of the radix 2, 8, 10 or 16. */
    parse: pure([string, int], intinf),
  }),
];
