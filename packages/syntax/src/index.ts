export type * from "./tree/common.js";
export type * from "./tree/core.js";
export type * from "./tree/declarations.js";
export type * from "./tree/modules.js";
