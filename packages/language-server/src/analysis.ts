/** Asks the compiler about the documents, and keeps its answers until a file changes. */
import {
  Compiler,
  type Checked,
  type Library,
  type Occurrence,
  type ProjectOptions,
} from "@knotml/compiler";
import type { ClientCapabilities } from "vscode-languageserver";
import type { Documents } from "./documents.js";
import { Projects } from "./projects.js";

/** A checked program, with the names of one file or of all. */
export interface Inspected {
  readonly checked: Checked;
  readonly occurrences: readonly Occurrence[];
}

export class Analysis {
  options: ProjectOptions = {};
  formatWidth: number | undefined;
  /** What the editor has said that it understands. */
  client: ClientCapabilities = {};
  readonly projects: Projects;
  private compiler: Compiler;
  private readonly answers = new Map<string, Inspected>();

  constructor(
    readonly documents: Documents,
    public library: Library,
  ) {
    this.compiler = new Compiler(documents, library, { incremental: true });
    this.projects = new Projects(documents, (host, path) =>
      new Compiler(host, this.library).check([path], this.options),
    );
  }

  /** To be called before anything is checked. */
  useLibrary(library: Library): void {
    this.library = library;
    this.compiler = new Compiler(this.documents, library, { incremental: true });
  }

  invalidate(): void {
    this.answers.clear();
  }

  /** Checks the project of `path` as far as that file. Unchanged files come from the cache. */
  file(path: string): Inspected {
    return this.remember(`file ${path}`, () => this.inspect(this.projects.entryOf(path), path));
  }

  /** Checks all of the project of `path` again, to learn every name in it. */
  project(path: string): Inspected {
    return this.program(this.projects.entryOf(path));
  }

  /** The same for the program that starts at `entry`. */
  program(entry: string): Inspected {
    return this.remember(`program ${entry}`, () => this.inspect(entry, undefined));
  }

  /** Checks a program, or its part up to `stopAfter`, with texts that the editor does not have. */
  supposing(texts: ReadonlyMap<string, string>, entry: string, stopAfter?: string): Inspected {
    return this.documents.supposing(texts, () => this.inspect(entry, stopAfter));
  }

  /** Checks and links a whole project. */
  link(entry: string): Checked {
    return this.compiler.check([entry], { ...this.options, forEditor: true });
  }

  isSameFile(left: string, right: string): boolean {
    return left === right || this.documents.identify(left) === this.documents.identify(right);
  }

  /** The name under which a check knows `path`: its project may reach it by another route. */
  nameIn({ checked }: Inspected, path: string): string {
    return checked.elaborated.find((name) => this.isSameFile(name, path)) ?? path;
  }

  /** The name at an offset of a file, or just before it. */
  occurrenceAt(inspected: Inspected, path: string, offset: number): Occurrence | undefined {
    const file = this.nameIn(inspected, path);
    const touching = inspected.occurrences.filter(
      ({ span }) => span.file === file && span.start <= offset && offset <= span.end,
    );
    return touching.find(({ span }) => offset < span.end) ?? touching[0];
  }

  private inspect(entry: string, stopAfter: string | undefined): Inspected {
    const checked = this.compiler.check([entry], {
      ...this.options,
      forEditor: true,
      inspect: true,
      stopAfter,
    });
    let occurrences: readonly Occurrence[] | undefined;
    return {
      checked,
      get occurrences() {
        return (occurrences ??= checked.inspection.occurrences());
      },
    };
  }

  private remember(key: string, compute: () => Inspected): Inspected {
    let answer = this.answers.get(key);
    if (!answer) this.answers.set(key, (answer = compute()));
    return answer;
  }
}
