import { baseTypes, type Literal } from "@knotml/core";
import type { Scalar } from "../untyped/tree.js";

/** A literal of any type but `bool`, as the run time holds it. */
export function scalarOf({ type, value }: Literal): Scalar {
  const { family, bits } = baseTypes.get(type) ?? {};
  if (family === "string") return value;
  if (family === "real") return bits === 32 ? Math.fround(Number(value)) : Number(value);
  if (family === "char") return Number(value);
  if (family === "int" && Number.isSafeInteger(Number(value))) return Number(value) + 0;
  // A word of 32 bits is held signed, so that it is always a small integer.
  return bits === undefined || bits > 32 ? BigInt(value) : Number(value) | 0;
}
