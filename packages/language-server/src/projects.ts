/** Finds the programs that hold a source file. */
import { readdirSync, type Dirent } from "node:fs";
import { posix } from "node:path";
import { UnreadableFile, type Host } from "@knotml/compiler";
import type { Documents } from "./documents.js";

/** How many folders of a workspace are searched for the project of a file that is opened. */
const MOST_FOLDERS = 2000;

export function isProject(path: string): boolean {
  return /\.(mlb|cm)$/i.test(path);
}

function isSource(path: string): boolean {
  return /\.(sml|sig|fun|ml|knot)$/i.test(path);
}

/** True of every text that has a `use` or a `CM.make` phrase, and of few others. */
function mayUseFiles(text: string): boolean {
  return /\buse\s*[("[]|\bCM\.(make|autoload)\b/.test(text);
}

export class Projects {
  /** The folders that the editor has open. */
  roots: readonly string[] = [];
  private inRoots: readonly string[] | undefined;
  private programs: readonly string[] | undefined;
  private readonly members = new Map<string, ReadonlySet<string>>();
  private readonly entries = new Map<string, string>();

  constructor(
    private readonly documents: Documents,
    private readonly check: (host: Host, project: string) => unknown,
  ) {}

  /** To be called when a project may have been added, changed or removed. */
  forget(): void {
    this.inRoots = this.programs = undefined;
    this.members.clear();
    this.entries.clear();
  }

  /** What to check for the sake of `path`: the largest project that holds it, or else itself. */
  entryOf(path: string): string {
    let entry = this.entries.get(path);
    if (entry === undefined) this.entries.set(path, (entry = this.search(path)));
    return entry;
  }

  /**
   * Every program that holds one of these files, and is not a part of another. Besides projects,
   * those are the files that `use` others. All of the workspace is searched.
   */
  allHolding(paths: readonly string[]): string[] {
    const { documents } = this;
    const isProgram = (path: string): boolean => isProject(path) || this.usesFiles(path);
    this.programs ??= filesUnder(this.roots, Infinity).filter(isProgram);
    const nearby = [...paths.flatMap(projectsAbove), ...documents.openPaths(), ...paths];
    const wanted = paths.map((path) => documents.identify(path));
    const candidates = new Map<string, string>();
    const entries = paths.map((path) => this.entryOf(path));
    for (const path of new Set([...entries, ...this.programs, ...nearby])) {
      const identity = documents.identify(path);
      const holds = wanted.some((each) => this.membersOf(path).has(each));
      if (holds && !candidates.has(identity)) candidates.set(identity, path);
    }
    const isPart = (identity: string, path: string): boolean =>
      [...candidates.values()].some((other) => {
        const members = this.membersOf(other);
        return members.has(identity) && members.size > this.membersOf(path).size;
      });
    return [...candidates].filter((each) => !isPart(...each)).map(([, path]) => path);
  }

  private search(path: string): string {
    const identity = this.documents.identify(path);
    this.inRoots ??= filesUnder(this.roots, MOST_FOLDERS).filter(isProject);
    const holders = [...new Set([...projectsAbove(path), ...this.inRoots])].filter((project) =>
      this.membersOf(project).has(identity),
    );
    return (
      holders.sort((left, right) => this.membersOf(right).size - this.membersOf(left).size)[0] ??
      path
    );
  }

  private usesFiles(path: string): boolean {
    const read = this.documents.readFile(path);
    return "file" in read && mayUseFiles(read.file.text);
  }

  /**
   * The identities of a program's files. The compiler is the one to say what they are. It is quick,
   * since every source file that names no other is taken to be empty.
   */
  membersOf(project: string): ReadonlySet<string> {
    const known = this.members.get(project);
    if (known) return known;
    const { documents } = this;
    const members = new Set<string>();
    const host: Host = {
      identify: (path) => documents.identify(path),
      listFolder: (path) => documents.listFolder(path),
      readFile: (path) => {
        const read = documents.readFile(path);
        if ("problem" in read) return read;
        members.add(documents.identify(path));
        const matters = isProject(path) || mayUseFiles(read.file.text);
        return matters ? read : { file: { name: path, text: "" } };
      },
    };
    try {
      this.check(host, project);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
    }
    this.members.set(project, members);
    return members;
  }
}

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** The projects and source files among a folder's entries. */
function filesAmong(folder: string, entries: readonly Dirent[]): string[] {
  return entries
    .filter((entry) => entry.isFile() || entry.isSymbolicLink())
    .filter(({ name }) => isProject(name) || isSource(name))
    .map(({ name }) => posix.join(folder, name));
}

/** In the file's folder and those around it, the nearest first. */
function projectsAbove(path: string): string[] {
  const folder = posix.dirname(path);
  if (folder === path || folder === ".") return [];
  return [...filesAmong(folder, entriesIn(folder)).filter(isProject), ...projectsAbove(folder)];
}

function filesUnder(roots: readonly string[], mostFolders: number): string[] {
  const folders = [...roots];
  const files: string[] = [];
  // The list grows while it is walked.
  for (const folder of folders) {
    const entries = entriesIn(folder);
    files.push(...filesAmong(folder, entries));
    const inner = entries.filter(
      (entry) => entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name),
    );
    for (const { name } of inner.slice(0, mostFolders - folders.length))
      folders.push(posix.join(folder, name));
  }
  return files;
}
