export { baseTypes, type BaseType, type Family } from "./primitives/base-types.js";
export type { Primitive } from "./primitives/primitive.js";
export { primitives } from "./primitives/table.js";
export type * from "./syntax/constructors.js";
export { baseCon, boolCon, listCon, typeKind, unitCon } from "./syntax/standard-types.js";
export type * from "./syntax/terms.js";
