/** The order of every type but `word` is JavaScript's own. */

type Comparison = <Value extends number | bigint | string>(a: Value, b: Value) => boolean;

export const int_less: Comparison = (a, b) => a < b;
export const int_lessEqual: Comparison = (a, b) => a <= b;
export const int_greater: Comparison = (a, b) => a > b;
export const int_greaterEqual: Comparison = (a, b) => a >= b;

export const int8_less = int_less;
export const int8_lessEqual = int_lessEqual;
export const int8_greater = int_greater;
export const int8_greaterEqual = int_greaterEqual;

export const int16_less = int_less;
export const int16_lessEqual = int_lessEqual;
export const int16_greater = int_greater;
export const int16_greaterEqual = int_greaterEqual;

export const int64_less = int_less;
export const int64_lessEqual = int_lessEqual;
export const int64_greater = int_greater;
export const int64_greaterEqual = int_greaterEqual;

export const intinf_less = int_less;
export const intinf_lessEqual = int_lessEqual;
export const intinf_greater = int_greater;
export const intinf_greaterEqual = int_greaterEqual;

export const word8_less = int_less;
export const word8_lessEqual = int_lessEqual;
export const word8_greater = int_greater;
export const word8_greaterEqual = int_greaterEqual;

export const word16_less = int_less;
export const word16_lessEqual = int_lessEqual;
export const word16_greater = int_greater;
export const word16_greaterEqual = int_greaterEqual;

export const word64_less = int_less;
export const word64_lessEqual = int_lessEqual;
export const word64_greater = int_greater;
export const word64_greaterEqual = int_greaterEqual;

export const real_less = int_less;
export const real_lessEqual = int_lessEqual;
export const real_greater = int_greater;
export const real_greaterEqual = int_greaterEqual;

export const real32_less = int_less;
export const real32_lessEqual = int_lessEqual;
export const real32_greater = int_greater;
export const real32_greaterEqual = int_greaterEqual;

export const char_less = int_less;
export const char_lessEqual = int_lessEqual;
export const char_greater = int_greater;
export const char_greaterEqual = int_greaterEqual;

export const string_less = int_less;
export const string_lessEqual = int_lessEqual;
export const string_greater = int_greater;
export const string_greaterEqual = int_greaterEqual;
