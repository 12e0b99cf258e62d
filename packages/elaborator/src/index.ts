export type { EntryOf, Environment, Space } from "./environment/environment.js";
export { emptyEnvironment, extend } from "./environment/environment.js";
export { scopeOf, type Scope } from "./environment/frame.js";
export { elaborateExports, type Exports } from "./foreign/exports.js";
export {
  describeAnswer,
  describeEnvironment,
  placesOfValues,
  type DescribeOptions,
} from "./inspection/describe.js";
export {
  Inspector,
  namesIn,
  type Inspection,
  type Named,
  type NameKind,
  type Occurrence,
} from "./inspection/inspector.js";
export { elaboratePrelude } from "./prelude.js";
export { openGroup, type CheckedFile, type Group, type GroupFile } from "./recursion/files.js";
export { publicLabels, type Relabelling } from "./types/public-names.js";
export { builtinNames } from "./types/standard.js";
export { elaborateUnit, type Unit, type UnitOptions } from "./unit.js";
