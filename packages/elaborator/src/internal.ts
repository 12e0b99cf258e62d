/** For `@knotml/compiler` alone. Any release may change it. */
export type { EntryOf, Space } from "./types/modules.js";
export { elaborateExports, type Exports } from "./exports.js";
export { moduleName } from "./core/foreign.js";
export type { Documentation } from "./foreign/declarations.js";
export { describeAnswer, placesOfValues } from "./inspection/describe.js";
export { namesIn } from "./inspection/inspector.js";
export { publicLabels, spellOut, type Relabelling } from "./inspection/public-names.js";
export { settingChoices } from "./environment/settings.js";
export { templateOf } from "./environment/instances.js";
export { LayeredMap } from "./environment/layers.js";
export { declarationsIn } from "./environment/walk.js";
export { lastingForm } from "./types/substitute.js";
export type { PrintLimits } from "./inspection/values.js";
export type { DeclaredName } from "./environment/order.js";
