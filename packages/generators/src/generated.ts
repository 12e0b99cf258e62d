import type { Diagnostic, SourceFile } from "@knotml/source";

/** What a generator makes of a specification. */
export interface Generated {
  /** Named by adding a suffix to the specification's name. There are none after an error. */
  readonly files: readonly SourceFile[];
  readonly diagnostics: readonly Diagnostic[];
}
