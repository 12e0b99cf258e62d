export type { Diagnostic, Label } from "./diagnostic.js";
export type { SourceFile } from "./source-file.js";
export { joinSpans, type Span } from "./span.js";
export { unreachable } from "./unreachable.js";
export * from "./calculus/index.js";
