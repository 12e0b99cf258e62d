import { checkLinking, erase, type ErasedUnit, type Mapping } from "@knotml/codegen";
import type { LinkOptions } from "@knotml/codegen";
import { textToBytes } from "@knotml/source";
import { refuseReentry } from "@knotml/codegen/internal";
import {
  describeEnvironment,
  emptyEnvironment,
  extend,
  type Environment,
  type Inspection,
  type Scope,
} from "@knotml/elaborator";
import type { Exports } from "@knotml/elaborator/internal";
import type { Binding } from "@knotml/modules";
import type { Decoded, Diagnostic, FileLookup } from "@knotml/source";
import type { Fixities } from "@knotml/syntax";
import { Build, type Import } from "./build.js";
import { fingerprinterFor } from "./fingerprint.js";
import type { Host } from "./host.js";
import { printIL, verify, type ILStage } from "./kernel.js";
import { topLevelOf } from "./library/exposed.js";
import type { Library } from "./library/library.js";
import { linkOrReuse } from "./linking.js";
import type { CheckOptions, CompileOptions, EditorOptions } from "./options.js";
import { Basis } from "./project/basis.js";
import { ProjectFiles } from "./project/files.js";
import { explainOrder } from "./project/order.js";
import { traceInspection } from "./project/traced-inspection.js";
import { Cache } from "./units/cache.js";
import { addExports } from "./exports/library.js";
import { scopeOf } from "./units/scope.js";

export interface Checked {
  /** True if no diagnostic is an error. */
  readonly accepted: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** The files that the diagnostics point into, as they were when they were read. */
  readonly files: FileLookup;
  /** The files that were elaborated, and not taken from the cache. */
  readonly elaborated: readonly string[];
  /** The JavaScript modules that the program names, even in code that it never reaches. */
  readonly imports: readonly Import[];
  /** What a file placed after the whole program would see. */
  readonly scope: Scope;
  readonly fixities: Fixities;
  /** The program's IL, without the library's. Empty unless `keepIL` or `verify` asks for it. */
  readonly bindings: readonly Binding[];
  /** What the program's files bind, taken together. Empty unless `keepIL` asks for it. */
  readonly declared: Environment;
  /** Empty unless `inspect` asks for it. */
  readonly inspection: Inspection;
}

export interface Compiled extends Checked {
  /** Absent unless the program is accepted. */
  readonly javascript: string | undefined;
  /** A library's TypeScript declarations. */
  readonly declarations?: string;
  /** Where the JavaScript came from, if `output.sourceMap` asks for it. */
  readonly mappings?: readonly Mapping[];
}

export interface CompilerOptions {
  /**
   * Whether to remember checked files from one call to the next, as an editor should. A host with
   * a cache store makes the compiler do so in any case.
   */
  readonly incremental?: boolean;
}

/**
 * Checks and compiles programs. A program is given by the paths of its source files and ML Basis
 * files, which follow the Basis in order. One that cannot be read throws `UnreadableFile`.
 */
export class Compiler {
  private readonly cache: Cache | undefined;

  constructor(
    private readonly host: Host,
    private readonly library: Library,
    { incremental }: CompilerOptions = {},
  ) {
    if (incremental || host.cache)
      this.cache = new Cache(library.version, host.cache, fingerprinterFor(host));
  }

  check(paths: readonly string[], options: CheckOptions & EditorOptions = {}): Checked {
    // Only recursive modules and affine types can go wrong at link time. The rest needs no code.
    const first = this.elaborate(paths, options, this.cache !== undefined);
    const { stopped, reads, elaborated, plan, hasAffineTypes, failed } = first.build;
    const again = { ...options, onProgress: withoutRepeats(options, elaborated.length) };
    const needsCode = stopped === "for code" || (hasAffineTypes && !plan.erase && !failed);
    const { build, basis } = needsCode ? this.elaborate(paths, again, true, reads) : first;
    if (!build.failed && !build.stopped && build.units.some((unit) => unit.hasRecursiveModules)) {
      build.report(judge(checkLinking([this.library.code, ...codeOf(build)]), options));
    }
    return conclude(build, basis, options);
  }

  compile(paths: readonly string[], options: CompileOptions = {}): Compiled {
    const { build, basis, exports } = this.elaborate(paths, options, true);
    if (build.failed) return { ...conclude(build, basis, options), javascript: undefined };
    const { separate = false, onProgress } = options;
    const libraryCode = this.library.code;
    const request = { build, basis, paths, libraryCode, code: codeOf(build), separate };
    const {
      javascript,
      mappings,
      diagnostics,
      waiting = [],
    } = linkOrReuse(request, {
      start: "process",
      ...options.output,
      exports: exports?.names,
      runtime: this.library.runtime,
      verify: options.verify ?? false,
      onProgress: onProgress && ((progress) => onProgress({ tag: "Linking", ...progress })),
      describePlace: (span) => build.places.describe(span, build.files),
      describeRaise: describerOfRaises(build, options),
    });
    build.report(judge(diagnostics, options));
    const checked = conclude(build, basis, options);
    if (!checked.accepted) return { ...checked, javascript: undefined };
    const traced = mappings?.map((each) => ({
      ...each,
      span: each.span && build.places.trace(each.span),
    }));
    return { ...checked, javascript, mappings: traced, declarations: exports?.declare(waiting) };
  }

  /** What a program binds, or its IL: as elaborated, or after phase splitting. Needs `keepIL`. */
  print({ bindings, declared }: Checked, stage: "signature" | ILStage): string {
    if (stage === "signature") return describeEnvironment(declared);
    return printIL(this.library, bindings, stage);
  }

  private elaborate(
    paths: readonly string[],
    options: CompileOptions,
    erases: boolean,
    reads?: Map<string, Decoded>,
  ): { build: Build; basis: Basis; exports: Exports | undefined } {
    const plan = { cache: this.cache, keepIL: wantsIL(options), erase: erases, idPrefix: "" };
    const build = new Build(this.host, this.library, options, plan, reads);
    const project = new ProjectFiles(build);
    const basis = new Basis(topLevelOf(this.library));
    for (const path of paths) project.addEntry(basis, path);
    if (options.export !== undefined) build.unused.force(basis);
    if (!build.failed) build.report(build.unused.warnings(!build.stopped));
    const exported = build.failed ? undefined : options.export;
    const exports = exported === undefined ? undefined : addExports(build, basis, exported);
    if (options.verify && !build.failed) {
      options.onProgress?.({ tag: "Verifying" });
      verify(this.library, bindingsOf(build), build.files);
    }
    if (erases && build.hasAffineTypes && !build.failed && !build.stopped) {
      const start = { file: paths.at(-1) ?? "", start: 0, end: 0 };
      build.report(refuseReentry([this.library.code, ...codeOf(build)], start));
    }
    return { build, basis, exports };
  }
}

/** For a second pass over a project, whose first has told of `told` files already. */
function withoutRepeats({ onProgress }: CheckOptions, told: number): CheckOptions["onProgress"] {
  let seen = 0;
  return (progress) => {
    if (progress.tag !== "Elaborated" || ++seen > told) onProgress?.(progress);
  };
}

/** A library's exceptions are its caller's, and a source map gives a whole trace. */
function describerOfRaises(build: Build, options: CompileOptions): LinkOptions["describeRaise"] {
  const { places = true, output: { start = "process", sourceMap } = {} } = options;
  if (!places || sourceMap || options.export !== undefined) return undefined;
  return (span) => {
    const place = build.places.describe(span, build.files);
    // A built program may be given to others, so it does not name its author's folders.
    return textToBytes(start === "process" ? place.slice(place.lastIndexOf("/") + 1) : place);
  };
}

function codeOf(build: Build): ErasedUnit[] {
  return build.units.map(({ code, bindings = [] }) => code ?? erase(bindings));
}

function wantsIL({ verify, keepIL }: CheckOptions): boolean {
  return verify === true || keepIL === true;
}

function bindingsOf(build: Build): Binding[] {
  return build.units.flatMap(({ bindings = [] }) => bindings);
}

function judge(diagnostics: readonly Diagnostic[], { safeRecursion }: CheckOptions): Diagnostic[] {
  return diagnostics.map((diagnostic) =>
    safeRecursion && diagnostic.code === "unsafe-recursion"
      ? { ...diagnostic, severity: "error" }
      : diagnostic,
  );
}

function conclude(build: Build, basis: Basis, options: CheckOptions): Checked {
  const declared = emptyEnvironment();
  if (options.keepIL) for (const exports of build.declared) extend(declared, exports);
  return {
    accepted: !build.failed,
    diagnostics: explainOrder(build),
    files: (name) => build.files(name) ?? build.places.standIns.get(name),
    elaborated: build.elaborated,
    imports: build.units.flatMap(({ imports }) => imports),
    scope: scopeOf(basis),
    fixities: basis.fixities(),
    bindings: wantsIL(options) ? bindingsOf(build) : [],
    declared,
    inspection: traceInspection(build),
  };
}
