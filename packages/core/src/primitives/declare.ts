/** The notation in which the families of primitives are written. */
import type { Con } from "../syntax/constructors.js";
import { baseCon } from "../syntax/standard-types.js";
import type { Primitive } from "./primitive.js";

export { boolCon as bool, unitCon as unit } from "../syntax/standard-types.js";

export type Declarations = Readonly<Record<string, Primitive>>;

export const int = baseCon("int");
export const intinf = baseCon("intinf");
export const word = baseCon("word");
export const word8 = baseCon("word8");
export const word64 = baseCon("word64");
export const real = baseCon("real");
export const char = baseCon("char");
export const string = baseCon("string");

/** The one type parameter. A primitive that mentions it is polymorphic. */
export const item: Con = { tag: "Variable", variable: "item" };

function mentionsItem(con: Con): boolean {
  return con === item || (con.tag === "Base" && con.args.some(mentionsItem));
}

function withEffect(effect: Primitive["effect"]) {
  return (parameters: readonly Con[], result: Con): Primitive => {
    const typeParameters = [...parameters, result].some(mentionsItem) ? ["item"] : [];
    return { typeParameters, parameters, result, effect };
  };
}

export const pure = withEffect("none");
export const raises = withEffect("raises");
export const allocates = withEffect("allocates");
export const reads = withEffect("reads");
export const acts = withEffect("any");

/** Gives each of `names` the same type. */
export function each(names: readonly string[], primitive: Primitive): Declarations {
  return Object.fromEntries(names.map((name) => [name, primitive]));
}

/** Names each operation `prefix_operation`. */
export function prefixed(prefix: string, operations: Declarations): Declarations {
  const entries = Object.entries(operations);
  return Object.fromEntries(entries.map(([name, primitive]) => [`${prefix}_${name}`, primitive]));
}
