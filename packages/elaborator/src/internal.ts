/** For `@knotml/compiler` alone. Any release may change it. */
export type { EntryOf, Space } from "./environment/environment.js";
export { elaborateExports, type Exports } from "./foreign/exports.js";
export { describeAnswer, placesOfValues } from "./inspection/describe.js";
export { namesIn } from "./inspection/inspector.js";
export { publicLabels, type Relabelling } from "./types/public-names.js";
