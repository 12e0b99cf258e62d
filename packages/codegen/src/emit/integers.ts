/**
 * An `intinf` or an `int64` is a number while it is small. Arithmetic knows that. The other
 * primitives deal in `bigint`s alone, so their operands and results are converted.
 */
import { primitives, type Con } from "@knotml/core";

const arithmetic =
  /^(intinf|int64)_(?!toJs|ofJs)|^(real|word|word8|word16)_fromIntInf|^word(8|16)?_toIntInf/;

function isWide(type: Con | undefined): boolean {
  return type?.tag === "Base" && (type.name === "intinf" || type.name === "int64");
}

/** The piece of the run time that converts this operand, if one must. */
export function operandConverter(name: string, index: number): string | undefined {
  const type = primitives.get(name)?.parameters[index];
  return isWide(type) && !arithmetic.test(name) ? "toBig" : undefined;
}

export function resultConverter(name: string): string | undefined {
  const type = primitives.get(name)?.result;
  if (type?.tag !== "Base") return undefined;
  if (type.name === "vector") return isWide(type.args[0]) ? "ofBigs" : undefined;
  return isWide(type) && !arithmetic.test(name) ? "ofBig" : undefined;
}
