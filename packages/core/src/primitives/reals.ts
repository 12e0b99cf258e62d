/** IEEE 754 numbers. Arithmetic rounds to the nearest, unless its name ends in `Directed`. */
import { baseCon } from "../syntax/standard-types.js";
import type { Declarations } from "./declare.js";
import { acts, bool, each, int, intinf, prefixed, pure, raises, reads, real } from "./declare.js";
import { string, unit, word, word64 } from "./declare.js";

function arithmetic(name: string): Declarations {
  const self = baseCon(name);
  const operations = ["add", "subtract", "multiply", "divide"];
  const directed = operations.map((operation) => `${operation}Directed`);
  return prefixed(name, {
    ...each(operations, pure([self, self], self)),
    ...each(directed, reads([self, self], self)),
    ...each(["negate", "abs"], pure([self], self)),
  });
}

const real32 = baseCon("real32");
const trigonometry = ["sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"];

export const realPrimitives: readonly Declarations[] = [
  ...["real", "real32"].map(arithmetic),
  prefixed("real", {
    /** 0 is to the nearest, 1 down, 2 up, and 3 towards zero. */
    roundingMode: reads([unit], int),
    setRoundingMode: acts([int], unit),
    sqrtDirected: reads([real], real),
    equal: pure([real, real], bool),
    fromInt: pure([int], real),
    /** Raise `Domain` on a NaN, and `Overflow` if the result is no `int`. */
    ...each(["floor", "ceil", "trunc", "round"], raises([real], int)),
    ...each(["realFloor", "realCeil", "realTrunc", "realRound"], pure([real], real)),
    /** The argument is whole and finite. */
    toIntInf: pure([real], intinf),
    ...each(["sqrt", "exp", "ln", "log10", ...trigonometry], pure([real], real)),
    ...each(["rem", "pow", "atan2"], pure([real, real], real)),
    fromIntInf: pure([intinf], real),
    signBit: pure([real], bool),
    /** The magnitude, made negative if asked. */
    withSign: pure([real, bool], real),
    /** C's `frexp` and `ldexp`. */
    exponent: pure([real], int),
    scale: pure([real, int], real),
    // A positive number as 0.digits times ten to an exponent.
    parse: pure([string, int], real),
    shortestDigits: pure([real], string),
    shortestExponent: pure([real], int),
    toBits: pure([real], word64),
    fromBits: pure([word64], real),
  }),
  prefixed("real32", {
    toReal: pure([real32], real),
    fromReal: pure([real], real32),
    /** The same, as the last step of an arithmetic operation. */
    round: pure([real], real32),
    roundDirected: reads([real], real32),
    toBits: pure([real32], word),
    fromBits: pure([word], real32),
  }),
];
