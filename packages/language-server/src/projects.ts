/** Finds the ML Basis file that holds a source file. */
import { readdirSync, type Dirent } from "node:fs";
import { posix } from "node:path";
import {
  Compiler,
  UnreadableFile,
  type Host,
  type Library,
  type ProjectOptions,
} from "@knotml/compiler";
import type { Documents } from "./documents.js";

/** How many folders of a workspace are searched for projects. */
const MOST_FOLDERS = 2000;

export function isProject(path: string): boolean {
  return /\.mlb$/i.test(path);
}

export class Projects {
  /** The folders that the editor has open. */
  roots: readonly string[] = [];
  private inRoots: readonly string[] | undefined;
  private readonly members = new Map<string, ReadonlySet<string>>();
  private readonly entries = new Map<string, string>();

  constructor(
    private readonly documents: Documents,
    private readonly library: Library,
    private readonly options: () => ProjectOptions,
  ) {}

  /** To be called when a project may have been added, changed or removed. */
  forget(): void {
    this.inRoots = undefined;
    this.members.clear();
    this.entries.clear();
  }

  /** What to check for the sake of `path`: the largest project that holds it, or else itself. */
  entryOf(path: string): string {
    let entry = this.entries.get(path);
    if (entry === undefined) this.entries.set(path, (entry = this.search(path)));
    return entry;
  }

  private search(path: string): string {
    const identity = this.documents.identify(path);
    this.inRoots ??= projectsUnder(this.roots);
    const holders = [...new Set([...projectsAbove(path), ...this.inRoots])].filter((project) =>
      this.membersOf(project).has(identity),
    );
    return (
      holders.sort((left, right) => this.membersOf(right).size - this.membersOf(left).size)[0] ??
      path
    );
  }

  /** The compiler is the one to say what a project holds. It is quick, with every source file empty. */
  private membersOf(project: string): ReadonlySet<string> {
    const known = this.members.get(project);
    if (known) return known;
    const { documents } = this;
    const members = new Set<string>();
    const host: Host = {
      identify: (path) => documents.identify(path),
      readFile: (path) => {
        members.add(documents.identify(path));
        return isProject(path) ? documents.readFile(path) : { file: { name: path, text: "" } };
      },
    };
    try {
      new Compiler(host, this.library).check([project], this.options());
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

function projectsAmong(folder: string, entries: readonly Dirent[]): string[] {
  return entries.filter(({ name }) => isProject(name)).map(({ name }) => posix.join(folder, name));
}

/** In the file's folder and those around it, the nearest first. */
function projectsAbove(path: string): string[] {
  const folder = posix.dirname(path);
  if (folder === path || folder === ".") return [];
  return [...projectsAmong(folder, entriesIn(folder)), ...projectsAbove(folder)];
}

function projectsUnder(roots: readonly string[]): string[] {
  const folders = [...roots];
  const projects: string[] = [];
  // The list grows while it is walked.
  for (const folder of folders) {
    const entries = entriesIn(folder);
    projects.push(...projectsAmong(folder, entries));
    const inner = entries.filter(
      (entry) => entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name),
    );
    for (const { name } of inner.slice(0, MOST_FOLDERS - folders.length))
      folders.push(posix.join(folder, name));
  }
  return projects;
}
