/** `int8`, `int16`, `word8` and `word16`. Each operation is done in 32 bits, and then narrowed. */
import { raiseOverflow } from "../core/exceptions.js";
import { int_div, int_mod, int_quot, int_rem } from "./int.js";
import { word_and, word_div, word_fromIntInf, word_mod, word_or, word_xor } from "./word.js";
import { word_shiftLeft, word_shiftRight, word_shiftRightSigned } from "./word.js";
import { word_toIntInf, word_toWord64 } from "./word.js";

type Unary = (a: number) => number;
type Binary = (a: number, b: number) => number;

export const int8_fromInt: Unary = (a) => ((a << 24) >> 24 === a ? a | 0 : raiseOverflow());
export const int8_toInt: Unary = (a) => a;
export const int8_add: Binary = (a, b) => int8_fromInt(a + b);
export const int8_subtract: Binary = (a, b) => int8_fromInt(a - b);
export const int8_multiply: Binary = (a, b) => int8_fromInt(a * b);
export const int8_div: Binary = (a, b) => int8_fromInt(int_div(a, b));
export const int8_quot: Binary = (a, b) => int8_fromInt(int_quot(a, b));
export const int8_negate: Unary = (a) => int8_fromInt(-a);
export const int8_abs: Unary = (a) => int8_fromInt(Math.abs(a));
export const int8_mod = int_mod;
export const int8_rem = int_rem;

export const int16_fromInt: Unary = (a) => ((a << 16) >> 16 === a ? a | 0 : raiseOverflow());
export const int16_toInt: Unary = (a) => a;
export const int16_add: Binary = (a, b) => int16_fromInt(a + b);
export const int16_subtract: Binary = (a, b) => int16_fromInt(a - b);
export const int16_multiply: Binary = (a, b) => int16_fromInt(a * b);
export const int16_div: Binary = (a, b) => int16_fromInt(int_div(a, b));
export const int16_quot: Binary = (a, b) => int16_fromInt(int_quot(a, b));
export const int16_negate: Unary = (a) => int16_fromInt(-a);
export const int16_abs: Unary = (a) => int16_fromInt(Math.abs(a));
export const int16_mod = int_mod;
export const int16_rem = int_rem;

export const word8_fromInt: Unary = (a) => a & 0xff;
export const word8_toInt: Unary = (a) => a;
export const word8_toIntX: Unary = (a) => (a << 24) >> 24;
export const word8_negate: Unary = (a) => -a & 0xff;
export const word8_not: Unary = (a) => a ^ 0xff;
export const word8_add: Binary = (a, b) => (a + b) & 0xff;
export const word8_subtract: Binary = (a, b) => (a - b) & 0xff;
export const word8_multiply: Binary = (a, b) => Math.imul(a, b) & 0xff;
export const word8_shiftLeft: Binary = (a, b) => word_shiftLeft(a, b) & 0xff;
export const word8_shiftRightSigned: Binary = (a, b) =>
  word_shiftRightSigned(word8_toIntX(a), b) & 0xff;
export const word8_fromIntInf = (a: number | bigint): number => word_fromIntInf(a) & 0xff;
export const word8_fromWord64 = word8_fromIntInf;
export const word8_toWord64 = word_toWord64;
export const word8_toIntInf = word_toIntInf;
export const word8_div = word_div;
export const word8_mod = word_mod;
export const word8_and = word_and;
export const word8_or = word_or;
export const word8_xor = word_xor;
export const word8_shiftRight = word_shiftRight;

export const word16_fromInt: Unary = (a) => a & 0xffff;
export const word16_toInt: Unary = (a) => a;
export const word16_toIntX: Unary = (a) => (a << 16) >> 16;
export const word16_negate: Unary = (a) => -a & 0xffff;
export const word16_not: Unary = (a) => a ^ 0xffff;
export const word16_add: Binary = (a, b) => (a + b) & 0xffff;
export const word16_subtract: Binary = (a, b) => (a - b) & 0xffff;
export const word16_multiply: Binary = (a, b) => Math.imul(a, b) & 0xffff;
export const word16_shiftLeft: Binary = (a, b) => word_shiftLeft(a, b) & 0xffff;
export const word16_shiftRightSigned: Binary = (a, b) =>
  word_shiftRightSigned(word16_toIntX(a), b) & 0xffff;
export const word16_fromIntInf = (a: number | bigint): number => word_fromIntInf(a) & 0xffff;
export const word16_fromWord64 = word16_fromIntInf;
export const word16_toWord64 = word_toWord64;
export const word16_toIntInf = word_toIntInf;
export const word16_div = word_div;
export const word16_mod = word_mod;
export const word16_and = word_and;
export const word16_or = word_or;
export const word16_xor = word_xor;
export const word16_shiftRight = word_shiftRight;
