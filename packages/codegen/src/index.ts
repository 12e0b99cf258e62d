export type { Mapping } from "./emit/mappings.js";
export type { Runtime } from "./emit/runtime.js";
export { erase, type EraseOptions } from "./erase/erase.js";
export { checkLinking, link, type Linked, type LinkOptions } from "./link/link.js";
export type { Stage } from "./optimise/observer.js";
export { passNames, type PassName } from "./optimise/passes.js";
export { linkSeparately, type SeparateOptions } from "./separate/project.js";
export type { LinkStore } from "./separate/store.js";
export type { ErasedUnit } from "./units/unit.js";
