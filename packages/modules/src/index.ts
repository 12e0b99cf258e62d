export type * from "./syntax/tree.js";
export { packageType } from "./splitting/signatures.js";
