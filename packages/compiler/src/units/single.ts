import { elaborateUnit } from "@knotml/elaborator";
import type { Build } from "../build.js";
import { settingsOf } from "../project/annotations.js";
import type { Basis } from "../project/basis.js";
import { withoutConsequences } from "./damage.js";
import { finishUnit, importsOf, inputsOf, parseText, reuseUnit, type Text } from "./finish.js";
import { LookupLog } from "./scope.js";

/** Checks a source file, or takes it from the cache, and adds what it declares to `basis`. */
export function addUnit(build: Build, basis: Basis, text: Text): void {
  const { name } = text.file;
  if (build.plan.readings) return build.plan.readings.note(build.identify(name), basis, text);
  // A script comes after the files that it has used.
  build.sources.delete(name);
  build.sources.add(name);
  const id = build.newId(name);
  const fixities = basis.fixities();
  const editor = build.inspectorFor(name);
  const watch = build.unused.watch([name], text.annotations.warnUnused, editor);
  const key = build.plan.cache?.key(
    ["unit", name, id],
    [...inputsOf(text, fixities), watch.mode, `${build.hasAffineTypes}`],
  );
  const target = { name, build, basis, watch, key };
  if (!editor && reuseUnit(target, id)) return;

  build.options.onProgress?.({ tag: "Elaborating", file: name });
  const parsed = parseText(text, fixities);
  if (parsed.hasRecursiveModules && build.needsNoIL) {
    build.stopped = "for code";
    return;
  }
  build.hasAffineTypes ||= parsed.hasAffineTypes;
  const log = new LookupLog(basis);
  const unit = elaborateUnit(parsed.program, log.scope, {
    id,
    inspector: watch.inspector,
    settings: settingsOf(text.annotations, build),
    withoutIL: build.needsNoIL,
    withOrder: build.plan.keepIL,
  });
  build.noteElaborated(name);
  finishUnit(target, {
    ...unit,
    id,
    diagnostics: withoutConsequences(unit.diagnostics, [{ parsed, file: text.file }]),
    syntaxErrors: parsed.diagnostics,
    fixities: parsed.fixities,
    hasRecursiveModules: parsed.hasRecursiveModules,
    imports: importsOf(name, parsed),
    dependencies: key ? log.take() : [],
  });
}
