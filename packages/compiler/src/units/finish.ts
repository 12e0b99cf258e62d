/** What single files and groups share: parsing, the cache, and joining the build. */
import { erase, type ErasedUnit } from "@knotml/codegen";
import type { ErasedMember } from "@knotml/codegen/internal";
import type { Unit } from "@knotml/elaborator";
import { spellOut } from "@knotml/elaborator/internal";
import type { Diagnostic, SourceFile } from "@knotml/source";
import { parseProgram, type Fixities, type Fixity, type ParsedProgram } from "@knotml/syntax";
import type { Build, Import } from "../build.js";
import type { Annotations } from "../project/annotations.js";
import type { Basis } from "../project/basis.js";
import type { Usage, Watch } from "../project/unused.js";
import type { CacheKey } from "./cache.js";
import {
  archiveExports,
  bindArchivedExports,
  bindLiveExports,
  type ArchivedExports,
} from "./exports.js";
import type { Dependency } from "./scope.js";

/** A stretch of source, and how to read it. */
export interface Text {
  readonly file: SourceFile;
  readonly range: { readonly start: number; readonly end: number };
  readonly annotations: Annotations;
}

export function parseText({ file, range, annotations }: Text, fixities: Fixities): ParsedProgram {
  return parseProgram(file, { range, fixities, extensions: annotations.extensions });
}

export function importsOf(file: string, { imports }: ParsedProgram): Import[] {
  return imports.map((specifier) => ({ file, specifier }));
}

/** All that the check of a text depends on, but for its scope. */
export function inputsOf({ file, range, annotations }: Text, fixities: Fixities): string[] {
  const settings = [file.name, file.encoding, range, annotations, [...fixities]];
  return [file.text, JSON.stringify(settings)];
}

/** A unit that has just been elaborated. */
export interface Elaborated extends Unit {
  readonly id: string;
  readonly syntaxErrors: readonly Diagnostic[];
  readonly fixities: Fixities;
  readonly hasRecursiveModules: boolean;
  readonly imports: readonly Import[];
  readonly dependencies: readonly Dependency[];
  /** The bodies of a group's members, which are erased file by file. */
  readonly members?: ReadonlyMap<string, ErasedMember>;
}

/** A unit as the cache keeps it. */
interface UnitRecord {
  readonly warnings: readonly Diagnostic[];
  readonly usage: Usage | undefined;
  readonly hasAffineTypes: boolean;
  readonly fixities: readonly (readonly [string, Fixity])[];
  readonly hasRecursiveModules: boolean;
  readonly imports: readonly Import[];
  readonly exports: ArchivedExports;
  readonly code: ErasedUnit | undefined;
}

/** Where a unit goes. */
export interface Target {
  /** Its file, or the first of them. */
  readonly name: string;
  readonly build: Build;
  readonly basis: Basis;
  readonly watch: Watch;
  /** Absent if there is no cache. */
  readonly key: CacheKey | undefined;
}

/** Adds a unit from the cache, and tells whether it could. */
export function reuseUnit({ name, build, basis, key }: Target, id: string): boolean {
  if (!key || build.plan.keepIL) return false;
  const record = build.plan.cache?.find<UnitRecord>(key, basis)?.result;
  if (!record || (!record.code && build.plan.erase && !build.failed)) return false;
  if (!basis.seesIncomplete()) build.report(record.warnings);
  build.unused.add(record.usage);
  build.hasAffineTypes ||= record.hasAffineTypes;
  const [, structures = []] = record.exports.names.find(([space]) => space === "structures") ?? [];
  build.structures.push({ file: name, names: structures });
  bindArchivedExports(basis, id, record.exports, build.registry);
  for (const [operator, fixity] of record.fixities) basis.own("fixities").set(operator, fixity);
  const { code, hasRecursiveModules, imports } = record;
  build.units.push({ id, bindings: undefined, code, hasRecursiveModules, imports });
  return true;
}

export function finishUnit({ name, build, basis, watch, key }: Target, unit: Elaborated): void {
  const { id, diagnostics, hasRecursiveModules, imports, members } = unit;
  const found = basis.seesIncomplete() ? [] : diagnostics;
  const usage = watch.usage();
  build.unused.add(usage);
  build.structures.push({ file: name, names: [...unit.exports.structures.keys()] });
  // A file that could not be read may have declared the fixities that this one needs.
  build.report(build.lacksFiles ? found : interleave(found, unit.syntaxErrors));
  const code = build.plan.erase && !build.failed ? erase(unit.bindings, { members }) : undefined;
  if (key) {
    const whole = build.library.isUnderConstruction ? spellOut(unit.exports) : unit.exports;
    const exports = archiveExports(id, whole, build);
    bindArchivedExports(basis, id, exports, build.registry);
    const fixities = [...unit.fixities];
    const record: UnitRecord = {
      warnings: diagnostics,
      usage,
      hasAffineTypes: build.hasAffineTypes,
      fixities,
      hasRecursiveModules,
      imports,
      exports,
      code,
    };
    const sound = unit.syntaxErrors.length === 0 && isWorthKeeping(diagnostics);
    if (sound) build.plan.cache?.keep(key, unit.dependencies, record);
  } else {
    bindLiveExports(basis, id, unit.exports);
  }
  for (const [operator, fixity] of unit.fixities) basis.own("fixities").set(operator, fixity);
  basis.incomplete ||= unit.syntaxErrors.length > 0 || unit.exports.broken === true;
  if (build.plan.keepIL) {
    build.declared.push(unit.exports);
    build.declaredOrder.push(unit.order ?? []);
  }
  const bindings = build.plan.keepIL ? unit.bindings : undefined;
  build.units.push({ id, bindings, code, hasRecursiveModules, imports });
}

/** If there are both sorts of diagnostic, those of each file are put in source order. */
function interleave(
  found: readonly Diagnostic[],
  syntaxErrors: readonly Diagnostic[],
): Diagnostic[] {
  const all = [...syntaxErrors, ...found];
  if (syntaxErrors.length === 0) return all;
  const files = [...new Set(all.map(({ span }) => span.file))];
  return all.sort(
    ({ span: left }, { span: right }) =>
      files.indexOf(left.file) - files.indexOf(right.file) || left.start - right.start,
  );
}

/** Only warnings are kept, and none that points into another file, whose lines may move. */
export function isWorthKeeping(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.every(
    ({ severity, span, labels = [] }) =>
      severity === "warning" && labels.every((label) => label.span.file === span.file),
  );
}
