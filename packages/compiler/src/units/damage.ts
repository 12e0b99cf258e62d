import type { Diagnostic, SourceFile } from "@knotml/source";
import type { ParsedProgram } from "@knotml/syntax";

/** Leaves out whatever a syntax error in one of the files may have caused. */
export function withoutConsequences(
  diagnostics: readonly Diagnostic[],
  files: readonly { readonly file: SourceFile; readonly parsed: Pick<ParsedProgram, "damage"> }[],
): readonly Diagnostic[] {
  const damages = files.flatMap(({ parsed }) => parsed.damage ?? []);
  if (damages.length === 0) return diagnostics;
  return diagnostics.filter(({ code, span }) => {
    const home = files.find(({ file }) => file.name === span.file);
    const intact = home?.parsed.damage?.intact ?? [span];
    if (!intact.some(({ start, end }) => start <= span.start && span.end <= end)) return false;
    // The use that would have settled these may be in what was lost.
    if (code === "unresolved-record" || code === "value-restriction") return false;
    const word = home?.file.text.slice(span.start, span.end) ?? "";
    return !code.startsWith("unbound") || !damages.some(({ lostWords }) => lostWords.has(word));
  });
}
