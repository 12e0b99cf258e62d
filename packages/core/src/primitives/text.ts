/** Characters and strings. An `unsafe` operation leaves its checks to the caller. */
import { baseCon } from "../syntax/standard-types.js";
import type { Declarations } from "./declare.js";
import { bool, char, int, prefixed, pure, raises, reads, string } from "./declare.js";

export const textPrimitives: readonly Declarations[] = [
  prefixed("char", {
    ord: pure([char], int),
    chr: raises([int], char),
    unsafeChr: pure([int], char),
  }),
  // Values as Poly/ML shows them.
  prefixed("show", {
    string: pure([string], string),
    /** To the given number of digits. */
    real: pure([baseCon("real"), int], string),
    /** Adds parentheses, if the text is an application. */
    argument: pure([string], string),
    /** Cuts a long text short. */
    briefly: pure([string], string),
  }),
  prefixed("string", {
    size: pure([string], int),
    sub: raises([string, int], char),
    unsafeSub: pure([string, int], char),
    /** From the first index up to, but without, the second. */
    unsafeSlice: pure([string, int, int], string),
    /** Raises `Size` if the result is too long. */
    append: raises([string, string], string),
    fromChar: pure([char], string),
    /** The array is short enough to be the arguments of a call. */
    fromArray: reads([baseCon("array", char)], string),
    repeat: pure([string, int], string),
    /** Where the second string first occurs at or after the index, or -1. */
    indexOf: pure([string, string, int], int),
    /** Whether the second string occurs at the index. */
    occursAt: pure([string, string, int], bool),
  }),
];
