/** Arrays and vectors. An `unsafe` operation leaves its checks to the caller. */
import type { Con } from "../syntax/constructors.js";
import { baseCon } from "../syntax/standard-types.js";
import type { Declarations } from "./declare.js";
import { acts, allocates, int, item, prefixed, pure, raises, reads, real } from "./declare.js";
import { string, unit, word8 } from "./declare.js";

function arrayOperations(array: Con, element: Con): Declarations {
  return {
    /** Raises `Size` if the length is negative or too great. */
    new: acts([int, element], array),
    length: pure([array], int),
    sub: acts([array, int], element),
    update: acts([array, int, element], unit),
    unsafeSub: reads([array, int], element),
    unsafeUpdate: acts([array, int, element], unit),
    /** Source, start, stop, target, and where to put it. The two ranges may overlap. */
    unsafeCopy: acts([array, int, int, array, int], unit),
  };
}

const array = baseCon("array", item);
const vector = baseCon("vector", item);
const bytearray = baseCon("bytearray");

export const sequencePrimitives: readonly Declarations[] = [
  prefixed("array", {
    ...arrayOperations(array, item),
    empty: allocates([unit], array),
    /** The array must not change afterwards. */
    unsafeFreeze: reads([array], vector),
    /** Copies from the first index up to, but without, the second. */
    unsafeSlice: reads([array, int, int], vector),
  }),
  prefixed("vector", {
    length: pure([vector], int),
    sub: raises([vector, int], item),
    unsafeSub: pure([vector, int], item),
    unsafeSlice: pure([vector, int, int], vector),
    concat: raises([baseCon("vector", vector)], vector),
    /** Lexicographic: the result is negative, zero or positive. */
    compareCodes: pure([baseCon("vector", int), baseCon("vector", int)], int),
  }),
  prefixed("bytearray", {
    ...arrayOperations(bytearray, word8),
    unsafeSlice: reads([bytearray, int, int], string),
  }),
  prefixed("realarray", arrayOperations(baseCon("realarray"), real)),
];
