import { elaborateUnit } from "@knotml/elaborator";
import type { Diagnostic } from "@knotml/source";
import type { ParsedProgram } from "@knotml/syntax";
import type { Build } from "../build.js";
import type { Basis } from "../project/basis.js";
import { finishUnit, inputsOf, parseText, reuseUnit, type Text } from "./finish.js";
import { LookupLog } from "./scope.js";

/** Checks a source file, or takes it from the cache, and adds what it declares to `basis`. */
export function addUnit(build: Build, basis: Basis, text: Text): void {
  const { name } = text.file;
  const id = build.newId(name);
  const fixities = basis.fixities();
  const key = build.plan.cache?.key(["unit", name, id], inputsOf(text, fixities));
  const target = { build, basis, annotations: text.annotations, key };
  const inspector = build.inspectorFor(name);
  if (!inspector && reuseUnit(target, id)) return;

  const parsed = parseText(text, fixities);
  if (parsed.hasRecursiveModules) build.requireCode();
  const log = new LookupLog(basis);
  const unit = elaborateUnit(parsed.program, log.scope, {
    id,
    inspector,
    withoutIL: build.needsNoIL,
  });
  build.elaborated.push(name);
  finishUnit(target, {
    ...unit,
    id,
    diagnostics: beforeSyntaxErrors(unit.diagnostics, parsed),
    syntaxErrors: parsed.diagnostics,
    fixities: parsed.fixities,
    hasRecursiveModules: parsed.hasRecursiveModules,
    dependencies: key ? log.take() : [],
  });
}

/** From the first declaration that did not parse, other errors may be only its consequences. */
function beforeSyntaxErrors(
  diagnostics: readonly Diagnostic[],
  parsed: ParsedProgram,
): readonly Diagnostic[] {
  const [first] = parsed.diagnostics;
  if (!first) return diagnostics;
  const whole = parsed.program.phrases
    .flatMap(({ declarations }) => declarations)
    .filter(({ span }) => span.end < first.span.start);
  // A stray token may have cut the declaration before it short.
  const stray = first.message.startsWith("expected a declaration");
  const end = whole.at(stray ? -2 : -1)?.span.end ?? 0;
  return diagnostics.filter(({ span }) => span.end <= end);
}
