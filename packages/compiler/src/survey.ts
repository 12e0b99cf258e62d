import type { Decoded } from "@knotml/source";
import { findMakePhrases, findUsePhrases, standardFixities } from "@knotml/syntax";
import { Build } from "./build.js";
import type { Host } from "./host.js";
import { topLevelOf } from "./library/exposed.js";
import type { Library } from "./library/library.js";
import type { ProjectOptions } from "./options.js";
import { Basis } from "./project/basis.js";
import { ProjectFiles } from "./project/files.js";
import { generatorOf } from "./project/generated.js";
import { isBasisPath, isDescriptionPath, isSourcePath } from "./project/paths.js";
import { Readings, type Reading } from "./project/readings.js";

/**
 * Follows projects as the compiler does, but checks nothing. It tells a tool that only parses, such
 * as a formatter, which fixities and annotations each file has from the others.
 */
export class Survey {
  private readonly readings = new Readings();
  private readonly build: Build;
  private readonly project: ProjectFiles;
  private readonly listings = new Map<string, readonly string[]>();
  /** Each with the folders that have been searched for it. */
  private readonly kindsOfProgram = [
    isBasisPath,
    isDescriptionPath,
    (path: string): boolean => this.isScript(path),
  ].map((isProgram) => ({ isProgram, searched: new Set<string>() }));

  constructor(host: Host, library: Library, options: ProjectOptions = {}) {
    const { readings } = this;
    const plan = { cache: undefined, keepIL: false, erase: false, idPrefix: "", readings };
    const allMembers = { ...options, forEditor: true };
    this.build = new Build(withoutSpecifications(host), library, allMembers, plan);
    this.project = new ProjectFiles(this.build);
  }

  /** Follows a program, given as for `Compiler`. What is wrong with it is for that to say. */
  follow(paths: readonly string[]): void {
    const basis = new Basis(topLevelOf(this.build.library));
    for (const path of paths) if (this.build.files(path)) this.project.addEntry(basis, path);
  }

  /** The user's files that have been read so far. */
  files(): string[] {
    return [...this.build.reads].flatMap(([path, read]) => ("file" in read ? path : []));
  }

  /**
   * How a source file is read in a program that holds it. Besides those that have been followed, it
   * looks in the folders around the file: for `.mlb` files, then `.cm` files, then scripts.
   */
  search(path: string): Reading | undefined {
    for (const { isProgram, searched } of this.kindsOfProgram) {
      for (const folder of this.foldersAround(path)) {
        if (searched.has(folder)) continue;
        searched.add(folder);
        const paths = this.namesIn(folder).map((name) => folder + name);
        for (const program of paths.filter(isProgram)) this.follow([program]);
      }
      const reading = this.readings.find(this.build.identify(path));
      if (reading) return reading;
    }
    return undefined;
  }

  /** That of a file which is in no program. */
  get loneReading(): Reading {
    const lineComments = this.build.defaultAnnotations.extensions.includes("allowLineComments");
    return { lineComments, fixities: standardFixities, laterFixities: [] };
  }

  readingOf(path: string): Reading {
    return this.search(path) ?? this.loneReading;
  }

  /** Each ends in `/`. They go up to the root of the repository, or as far as the path does. */
  private foldersAround(path: string): string[] {
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    const isLast = !folder.slice(0, -1).includes("/") || this.namesIn(folder).includes(".git");
    return isLast ? [folder] : [folder, ...this.foldersAround(folder.slice(0, -1))];
  }

  private namesIn(folder: string): readonly string[] {
    let names = this.listings.get(folder);
    if (!names) this.listings.set(folder, (names = (this.build.list(folder) ?? []).toSorted()));
    return names;
  }

  private isScript(path: string): boolean {
    const file = isSourcePath(path) ? this.build.files(path) : undefined;
    return file !== undefined && findUsePhrases(file).length + findMakePhrases(file).length > 0;
  }
}

/** Making a parser takes long, and it declares no fixities for other files. */
function withoutSpecifications(host: Host): Host {
  return {
    readFile: (path): Decoded =>
      generatorOf(path) ? { problem: "it is not needed" } : host.readFile(path),
    identify: (path) => host.identify?.(path) ?? path,
    listFolder: (path) => host.listFolder?.(path),
  };
}
