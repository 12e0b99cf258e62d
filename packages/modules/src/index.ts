export type * from "./syntax/tree.js";
