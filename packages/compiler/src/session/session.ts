/** A prompt's state: what has been declared, and the machine that holds its values. */
import { checkLinking, type ErasedUnit } from "@knotml/codegen";
import {
  linkPhrase,
  refuseReentry,
  startMachine,
  ValueReader,
  type Machine,
  type PhraseEnd,
} from "@knotml/codegen/internal";
import { emptyEnvironment, extend, type Environment, type Named } from "@knotml/elaborator";
import {
  describeAnswer,
  moduleName,
  namesIn,
  placesOfValues,
  type PrintLimits,
} from "@knotml/elaborator/internal";
import type { Decoded, Diagnostic, FileLookup, SourceFile } from "@knotml/source";
import { textToBytes } from "@knotml/source";
import { Build, type Import } from "../build.js";
import type { Host } from "../host.js";
import { topLevelOf } from "../library/exposed.js";
import type { Library } from "../library/library.js";
import type { ProjectOptions } from "../options.js";
import { Basis } from "../project/basis.js";
import type { Loaded } from "../project/cm/project.js";
import { ProjectFiles } from "../project/files.js";
import { isLibraryPath } from "../project/paths.js";
import { scopeOf } from "../units/scope.js";
import { inputName, splitPhrases } from "./phrases.js";

/** A phrase that has been checked. Until it has run to its end, the session is as it was. */
export interface Prepared {
  readonly diagnostics: readonly Diagnostic[];
  readonly files: FileLookup;
  /** Absent after an error. It gives a promise if the phrase waits in `Js.await`. */
  readonly run?: () => Answer | Promise<Answer>;
  /** What its `_import`s name. Unless these are provided before it runs, it has only Node's own. */
  readonly modules: readonly WantedModule[];
}

/** For a phrase that was typed, `file` is in the program's current folder. */
export interface WantedModule extends Import {
  provide(module: unknown): void;
}

/** A text such as `val it = 5 : int`, or how the phrase was cut short. */
type Answer = string | PhraseEnd;

export interface SessionOptions extends ProjectOptions {
  /** With `portable`, deep recursion moves to the heap, as it must on a browser's small stack. */
  readonly target?: "node" | "portable";
}

export class Session {
  private readonly basis: Basis;
  private readonly units: ErasedUnit[];
  private readonly machine: Machine;
  private readonly reader = new ValueReader();
  /** Every text so far, since a later message may point into an earlier phrase. */
  private readonly sources = new Map<string, SourceFile>();
  /** The sources of CM projects that have been run. */
  private readonly loaded = new Map<string, Loaded>();
  /** Where the references of `Control.Print` are. */
  private readonly settings: ReturnType<typeof placesOfValues>;
  private count = 0;
  private hasAffineTypes = false;

  constructor(
    private readonly host: Host,
    private readonly library: Library,
    private readonly options: SessionOptions = {},
  ) {
    this.basis = topLevelOf(library);
    this.settings = placesOfSettings(this.basis);
    this.units = [library.code];
    this.machine = startMachine(library.runtime);
  }

  /** The phrases of what has been typed, or `undefined` if the last is unfinished. */
  split(text: string): string[] | undefined {
    return splitPhrases(text, { fixities: this.basis.fixities() });
  }

  prepare(text: string): Prepared {
    const name = inputName(this.count + 1);
    return this.check(name, { name, text });
  }

  /** A source file or a project. One that cannot be read throws `UnreadableFile`. */
  prepareFile(path: string): Prepared {
    return this.check(path);
  }

  /** What can be written after the structure names `qualifiers`. */
  names(qualifiers: readonly string[]): Named[] {
    return namesIn(scopeOf(this.basis), qualifiers);
  }

  /** Writes out what the program has printed. To be called if a phrase was stopped from outside. */
  flush(): void {
    this.machine.flush();
  }

  /** Keeps the latest phrase from going on, if it still waits for an event. */
  giveUp(): void {
    this.machine.giveUp();
  }

  /**
   * For a host on Node whose thread is the session's own, so that `_import` works fully. Code that
   * runs for long asks `shouldStop` now and then.
   */
  serveEvents(shouldStop?: () => boolean): void {
    this.machine.serveEvents(shouldStop);
  }

  /** Runs the program's exit actions, and flushes its streams. That may change the status. */
  end(status: number): Omit<PhraseEnd, "isExit"> {
    return this.machine.end(status);
  }

  private readonly files: FileLookup = (name) =>
    isLibraryPath(name) ? this.library.source(name) : this.sources.get(name);

  private check(path: string, typed?: SourceFile): Prepared {
    const plan = { cache: undefined, keepIL: true, erase: true, idPrefix: `p${++this.count}_` };
    const reads = new Map<string, Decoded>(typed ? [[path, { file: typed }]] : []);
    const build = new Build(this.host, this.library, this.options, plan, reads);
    build.currentFolder = this.machine.currentFolder();
    build.typedInput = typed?.name;
    build.hasAffineTypes = this.hasAffineTypes;
    const basis = new Basis(this.basis);
    const project = new ProjectFiles(build, this.loaded);
    project.addEntry(basis, path);
    for (const [name, read] of [...reads, ...build.generated]) {
      if ("file" in read) this.sources.set(name, read.file);
    }
    build.places.standIns.forEach((file, name) => this.sources.set(name, file));
    const { diagnostics } = build;
    const added = build.units.flatMap(({ code }) => code ?? []);
    if (build.hasAffineTypes && !build.failed) {
      const start = { file: path, start: 0, end: 0 };
      build.report(refuseReentry([...this.units, ...added], start, { isOpen: true }));
    }
    if (build.failed) return { diagnostics, files: this.files, modules: [] };

    this.hasAffineTypes = build.hasAffineTypes;
    const first = this.units.length;
    this.units.push(...added);
    if (added.some(({ groups }) => groups.length > 0)) {
      build.report(checkLinking(this.units).filter(({ span }) => reads.has(span.file)));
    }
    const declared = emptyEnvironment();
    for (const exports of build.declared) extend(declared, exports);
    const run = this.link(project, first, basis, declared);
    return { diagnostics, files: this.files, run, modules: this.modulesOf(build) };
  }

  private modulesOf({ units, typedInput, currentFolder = "." }: Build): WantedModule[] {
    return units
      .flatMap(({ imports }) => imports)
      .map(({ file, specifier }) => ({
        file: file === typedInput ? `${currentFolder}/${file}` : file,
        specifier,
        provide: (module) => void this.machine.modules.set(moduleName(specifier, file), module),
      }));
  }

  private link(
    { build, cm }: ProjectFiles,
    first: number,
    basis: Basis,
    declared: Environment,
  ): Prepared["run"] {
    const { machine, files } = this;
    const shown = placesOfValues(declared);
    const phrase = {
      first,
      shown: [...shown.values(), ...this.settings.values()],
      isHeld: (key: string) => machine.values.has(key),
    };
    const code = linkPhrase(this.units, phrase, {
      runtime: this.library.runtime,
      target: this.options.target,
      describePlace: (span) => build.places.describe(span, files),
      describeRaise: (span) => textToBytes(build.places.describe(span, files)),
    });
    const conclude = (end: PhraseEnd | undefined): Answer => {
      if (end) return end;
      this.basis.include(basis);
      for (const [identity, source] of cm.loaded) this.loaded.set(identity, source);
      const values = new Map(
        [...shown.keys()].map((name, index) => [name, machine.values.get(`shown ${index}`)]),
      );
      const limits = this.readLimits(shown.size);
      return describeAnswer(declared, values, this.reader, limits, build.declaredOrder.flat());
    };
    return () => {
      const end = machine.run(code);
      return end instanceof Promise ? end.then(conclude) : conclude(end);
    };
  }

  /** The settings were shown too, from the place `first` on. */
  private readLimits(first: number): PrintLimits {
    const read = (name: string): number => {
      const place = first + [...this.settings.keys()].indexOf(name);
      return Number(this.reader.contents(this.machine.values.get(`shown ${place}`)));
    };
    return {
      depth: read("printDepth"),
      items: read("printLength"),
      characters: read("stringDepth"),
      digits: read("intinfDepth"),
      moduleDepth: read("signatures"),
    };
  }
}

function placesOfSettings(basis: Basis): ReturnType<typeof placesOfValues> {
  const control = scopeOf(basis).lookup("structures", "Control") as Environment;
  return placesOfValues(control.structures.get("Print") as Environment);
}
