import { renderDiagnostics, type Diagnostic, type FileLookup } from "@knotml/source";

/** A diagnostic with the text that a terminal would show, ANSI colours included. */
export interface Problem extends Diagnostic {
  readonly rendered: string;
}

export function toProblems(diagnostics: readonly Diagnostic[], files: FileLookup): Problem[] {
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    rendered: renderDiagnostics([diagnostic], files, { colour: true }),
  }));
}
