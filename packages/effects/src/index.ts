export { linear } from "./linear/calculus.js";
export type * as Linear from "./linear/index.js";
export {
  checkLinear,
  equalLinearTypes,
  parseLinearTerm,
  parseLinearType,
  printLinearTerm,
  printLinearType,
} from "./linear/judgments.js";
export { mayContain } from "./linear/qualifiers.js";
export { checkLinearState } from "./linear/state-typing.js";
export { erase as eraseRegions } from "./regions/annotations.js";
export { regions } from "./regions/calculus.js";
export type * as Regions from "./regions/index.js";
export {
  checkRegions,
  checkTagged,
  equalRegionTypes,
  inferRegions,
  parseRegionTerm,
  parseRegionType,
  printRegionTerm,
  printRegionType,
} from "./regions/judgments.js";
