export type { Diagnostic, Label } from "./diagnostic.js";
export { decodeSource, fileSizeLimit, type Decoded } from "./decode.js";
export { linesOf, type Lines, type Position } from "./lines.js";
export { describePlace, renderDiagnostics, type RenderOptions } from "./render/diagnostics.js";
export { diagnosticToRecord, type DiagnosticRecord } from "./render/json.js";
export type { FileLookup, SourceFile } from "./source-file.js";
export { joinSpans, type Span } from "./span.js";
export { unreachable } from "./unreachable.js";
export * from "./calculus/index.js";
