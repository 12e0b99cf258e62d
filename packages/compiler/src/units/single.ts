import { elaborateUnit } from "@knotml/elaborator";
import type { Diagnostic } from "@knotml/source";
import type { ParsedProgram } from "@knotml/syntax";
import type { Build } from "../build.js";
import { settingsOf } from "../project/annotations.js";
import type { Basis } from "../project/basis.js";
import { finishUnit, importsOf, inputsOf, parseText, reuseUnit, type Text } from "./finish.js";
import { LookupLog } from "./scope.js";

/** Checks a source file, or takes it from the cache, and adds what it declares to `basis`. */
export function addUnit(build: Build, basis: Basis, text: Text): void {
  const { name } = text.file;
  const id = build.newId(name);
  const fixities = basis.fixities();
  const editor = build.inspectorFor(name);
  const watch = build.unused.watch([name], text.annotations.warnUnused, editor);
  const key = build.plan.cache?.key(["unit", name, id], [...inputsOf(text, fixities), watch.mode]);
  const target = { build, basis, watch, key };
  if (!editor && reuseUnit(target, id)) return;

  const parsed = parseText(text, fixities);
  if (parsed.hasRecursiveModules && build.needsNoIL) {
    build.stopped = "for code";
    return;
  }
  const log = new LookupLog(basis);
  const unit = elaborateUnit(parsed.program, log.scope, {
    id,
    inspector: watch.inspector,
    settings: settingsOf(text.annotations),
    withoutIL: build.needsNoIL,
  });
  build.elaborated.push(name);
  finishUnit(target, {
    ...unit,
    id,
    diagnostics: withoutConsequences(unit.diagnostics, parsed, text),
    syntaxErrors: parsed.diagnostics,
    fixities: parsed.fixities,
    hasRecursiveModules: parsed.hasRecursiveModules,
    imports: importsOf(name, parsed),
    dependencies: key ? log.take() : [],
  });
}

/** Leaves out whatever a syntax error may have caused. */
function withoutConsequences(
  diagnostics: readonly Diagnostic[],
  { damage }: ParsedProgram,
  { file }: Text,
): readonly Diagnostic[] {
  if (!damage) return diagnostics;
  return diagnostics.filter(({ code, span }) => {
    if (!damage.intact.some(({ start, end }) => start <= span.start && span.end <= end))
      return false;
    // The use that would have settled these may be in what was lost.
    if (code === "unresolved-record" || code === "value-restriction") return false;
    return (
      !code.startsWith("unbound") || !damage.lostWords.has(file.text.slice(span.start, span.end))
    );
  });
}
