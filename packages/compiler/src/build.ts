import type { ErasedUnit } from "@knotml/codegen";
import { Inspector, type Environment } from "@knotml/elaborator";
import type { DeclaredName } from "@knotml/elaborator/internal";
import type { Binding } from "@knotml/modules";
import type { Decoded, Diagnostic, FileLookup, SourceFile, Span } from "@knotml/source";
import { Registry } from "./archive/registry.js";
import { fingerprinterFor, type Fingerprinter } from "./fingerprint.js";
import type { Host } from "./host.js";
import type { DefaultInt } from "./library/packs.js";
import type { EditorOptions, ProjectOptions } from "./options.js";
import { type Annotations, defaultAnnotations } from "./project/annotations.js";
import type { Basis } from "./project/basis.js";
import { isLibraryPath } from "./project/paths.js";
import { UnusedNames } from "./project/unused.js";
import { Places } from "./project/places.js";
import type { Readings } from "./project/readings.js";
import type { Cache } from "./units/cache.js";

/** What a build needs of the libraries under `$(SML_LIB)`. */
export interface Libraries {
  readonly registry: Registry;
  readonly defaultInt: DefaultInt;
  /** Only while the library itself is being built may its private files be named. */
  readonly isUnderConstruction?: boolean;
  /** What an ML Basis file exports, if it is already elaborated. */
  basis(path: string): Basis | undefined;
  source(path: string): SourceFile | undefined;
}

/** A JavaScript module that a source file names in an `_import`. */
export interface Import {
  readonly file: string;
  readonly specifier: string;
}

/** A file, a stretch of one between `use` phrases, or a `rec` group, once it has been checked. */
export interface CheckedUnit {
  readonly id: string;
  /** Absent if the unit came from the cache, or if its IL was not asked for. */
  readonly bindings: readonly Binding[] | undefined;
  /** Absent if its code was not asked for, or if there has been an error. */
  readonly code: ErasedUnit | undefined;
  readonly hasRecursiveModules: boolean;
  readonly imports: readonly Import[];
}

export interface BuildPlan {
  readonly cache: Cache | undefined;
  /** Whether to keep each unit's IL. A cached unit has none, so all are then elaborated. */
  readonly keepIL: boolean;
  /** Whether to erase each unit. */
  readonly erase: boolean;
  /** Starts the id of each unit. */
  readonly idPrefix: string;
  /** If this is given, no file is checked. It is only noted how each is to be parsed. */
  readonly readings?: Readings;
}

/** The state of one pass over a project. */
export class Build {
  readonly diagnostics: Diagnostic[] = [];
  readonly units: CheckedUnit[] = [];
  /** The source files, each after those that it may need. */
  readonly sources = new Set<string>();
  /** The names of the files that were elaborated, and not taken from the cache. */
  readonly elaborated: string[] = [];
  readonly registry: Registry;
  readonly fingerprint: Fingerprinter;
  readonly defaultAnnotations: Annotations;
  /** What each unit that was elaborated binds, if IL is kept. */
  readonly declared: Environment[] = [];
  /** The names that those units bind, in the order of the text. */
  readonly declaredOrder: (readonly DeclaredName[])[] = [];
  readonly inspector = new Inspector();
  readonly unused = new UnusedNames();
  /** The files that generators have made, each with its specification, and where that is listed. */
  readonly generated = new Map<string, { file: SourceFile; origin: string; request: Span }>();
  readonly files: FileLookup = (name) => fileOf(this.read(name));
  readonly places = new Places({
    known: (name) => fileOf(this.generated.get(name) ?? this.reads.get(name)),
    read: this.files,
    requestFor: (name) => this.generated.get(name)?.request,
    isForEditor: () => this.options.forEditor === true,
  });
  /** Set from the first file or library that says `: affine` on. Until then no uses are counted. */
  hasAffineTypes = false;
  /** The structures that each unit binds, in order. */
  readonly structures: { readonly file: string; readonly names: readonly string[] }[] = [];
  /** Where a prompt's program has gone with `OS.FileSys.chDir`, if anywhere. */
  currentFolder: string | undefined;
  /** The name given to what was typed at a prompt, which is in no folder. */
  typedInput: string | undefined;
  failed = false;
  lacksFiles = false;
  /** Why no more files are checked: `stopAfter` names the last, or the plan cannot serve. */
  stopped: false | "as asked" | "for code" = false;
  /** Generated code may hold several copies of one piece of a specification. */
  private readonly reportedElsewhere = new Set<string>();
  private readonly idCounts = new Map<string, number>();

  constructor(
    private readonly host: Host,
    readonly library: Libraries,
    readonly options: ProjectOptions & EditorOptions,
    readonly plan: BuildPlan,
    /** Every path asked of the host, whether or not a file was there. */
    readonly reads = new Map<string, Decoded>(),
  ) {
    this.fingerprint = fingerprinterFor(host);
    this.registry = new Registry(library.registry);
    this.defaultAnnotations = defaultAnnotations(options);
  }

  /** Such a build only checks types, and stops at the first recursive module. */
  get needsNoIL(): boolean {
    return !this.plan.erase && !this.plan.keepIL;
  }

  report(diagnostics: readonly Diagnostic[]): void {
    for (const found of diagnostics) {
      const diagnostic = this.places.relocate(found);
      if (!diagnostic || (diagnostic.span !== found.span && this.isRepeated(diagnostic))) continue;
      this.diagnostics.push(diagnostic);
      this.failed ||= diagnostic.severity === "error";
    }
  }

  private isRepeated({ span, message }: Diagnostic): boolean {
    const { size } = this.reportedElsewhere;
    return this.reportedElsewhere.add(`${span.file} ${span.start} ${message}`).size === size;
  }

  /** The inspector, if it wants one of these files. They are then elaborated even if cached. */
  inspectorFor(...paths: readonly string[]): Inspector | undefined {
    const { inspect, stopAfter } = this.options;
    if (!inspect) return undefined;
    const isWanted = (path: string): boolean =>
      this.stopsAfter(this.generated.get(path)?.origin ?? path);
    return stopAfter === undefined || paths.some(isWanted) ? this.inspector : undefined;
  }

  stopsAfter(path: string): boolean {
    const { stopAfter } = this.options;
    return stopAfter !== undefined && this.identify(path) === this.identify(stopAfter);
  }

  noteElaborated(file: string): void {
    this.elaborated.push(file);
    this.options.onProgress?.({ tag: "Elaborated", file });
  }

  finishFile(path: string): void {
    if (this.stopsAfter(path)) this.stopped ||= "as asked";
  }

  /** A file is read once, so a build sees one version of it even while it is being edited. */
  read(path: string): Decoded {
    if (isLibraryPath(path)) {
      const file = this.library.source(path);
      return file ? { file } : { problem: "Knot has no such library" };
    }
    let read = this.generated.get(path) ?? this.reads.get(path);
    if (!read) this.reads.set(path, (read = this.host.readFile(path)));
    return read;
  }

  /** The names in a folder. Absent if it is none. */
  list(folder: string): readonly string[] | undefined {
    return this.host.listFolder?.(folder || ".");
  }

  /** The texts of the user's files that have been read. */
  texts(): string[] {
    return [...this.reads.values()].flatMap((read) => ("file" in read ? [read.file.text] : []));
  }

  identify(path: string): string {
    return isLibraryPath(path) ? path : (this.host.identify?.(path) ?? path);
  }

  /** A short name for a unit, which stays the same when files of other names come and go. */
  newId(path: string): string {
    const base = path.slice(path.lastIndexOf("/") + 1).replace(/\.(sml|knot)$/, "");
    const stem = this.plan.idPrefix + (base.replace(/[^A-Za-z0-9]+/g, "_") || "_");
    const count = (this.idCounts.get(stem) ?? (stem === "prelude" ? 1 : 0)) + 1;
    this.idCounts.set(stem, count);
    return count === 1 ? stem : `${stem}$${count}`;
  }
}

function fileOf(read: Decoded | undefined): SourceFile | undefined {
  return read && "file" in read ? read.file : undefined;
}
