export { emptyEnvironment, extend } from "./environment/environment.js";
export { scopeOf, type Scope } from "./environment/frame.js";
export type { Settings } from "./environment/settings.js";
export { describeEnvironment } from "./inspection/describe.js";
export {
  Inspector,
  type Inspection,
  type Named,
  type NameKind,
  type Occurrence,
} from "./inspection/inspector.js";
export { elaboratePrelude } from "./prelude.js";
export {
  openGroup,
  type CheckedFile,
  type Group,
  type GroupFile,
} from "./recursion/files/group.js";
export { builtinNames } from "./types/standard.js";
export type { Environment } from "./types/modules.js";
export { elaborateUnit, type Unit, type UnitOptions } from "./unit.js";
