export { destinationForall, stableForall } from "./syntax/quantifiers.js";
export type * from "./syntax/tree.js";
