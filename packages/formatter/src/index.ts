export { defaultWidth, format, type FormatOptions, type Formatted } from "./format.js";
export type { LaterFixities } from "./languages.js";
export { FormatterFault } from "./safety.js";
