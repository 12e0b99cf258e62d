import type { Diagnostic } from "../diagnostic.js";
import { linesOf, type Position } from "../lines.js";
import type { FileLookup } from "../source-file.js";

/** A diagnostic as `knot check --format json` prints it. The end is exclusive. */
export interface DiagnosticRecord {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Diagnostic["severity"];
  readonly code: string;
  readonly message: string;
}

export function diagnosticToRecord(diagnostic: Diagnostic, files: FileLookup): DiagnosticRecord {
  const { span, severity, code, message } = diagnostic;
  const file = files(span.file);
  const locate = (offset: number): Position =>
    file ? linesOf(file).positionAt(offset) : { line: 1, column: 1 };
  const { line: endLine, column: endColumn } = locate(span.end);
  return { file: span.file, ...locate(span.start), endLine, endColumn, severity, code, message };
}
