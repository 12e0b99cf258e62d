export { linear } from "./linear/calculus.js";
export type * as Linear from "./linear/index.js";
export { checkLinearState } from "./linear/state-typing.js";
export { checkRegions, inferRegions, regions } from "./regions/calculus.js";
export type * as Regions from "./regions/index.js";
export { erase as eraseRegions } from "./regions/syntax.js";
