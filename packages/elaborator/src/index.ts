export type { EntryOf, Environment, Space } from "./environment/environment.js";
export { emptyEnvironment } from "./environment/environment.js";
export { scopeOf, type Scope } from "./environment/frame.js";
export {
  deserializeEnvironment,
  serializeEnvironment,
  type NameRegistry,
  type SerializedEnvironment,
} from "./environment/serialize.js";
export { elaboratePrelude } from "./prelude.js";
export { openGroup, type CheckedFile, type Group, type GroupFile } from "./recursion/files.js";
export { elaborateUnit, type Unit, type UnitOptions } from "./unit.js";
