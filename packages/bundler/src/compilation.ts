/** One imported file to one ES module, which exports what the file binds. */
import { hash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { posix, sep } from "node:path";
import { Compiler, Library, UnreadableFile, type CheckOptions, type Host } from "@knotml/compiler";
import { sourceMapOf } from "@knotml/compiler/source-map";
import { decodeSource, linesOf, renderDiagnostics } from "@knotml/source";
import type { Decoded, Diagnostic, FileLookup } from "@knotml/source";
import type { UnpluginMessage } from "unplugin";

export interface Options extends Omit<CheckOptions, "keepIL"> {
  /** Whether to write `NAME.d.sml.ts` beside each imported `NAME.sml`, for TypeScript. */
  readonly declarations?: boolean;
}

export interface Job {
  /** Absolute. */
  readonly path: string;
  readonly wantsSourceMap: boolean;
}

export interface Result {
  /** Empty after an error. */
  readonly code: string;
  readonly map?: ReturnType<typeof sourceMapOf> | undefined;
  readonly declarations?: string | undefined;
  readonly errors: readonly UnpluginMessage[];
  readonly warnings: readonly UnpluginMessage[];
  /** The files that were asked for, whether or not they were there. */
  readonly inputs: readonly string[];
}

class Disk implements Host {
  readonly asked = new Set<string>();

  readFile(path: string): Decoded {
    this.asked.add(path);
    try {
      return decodeSource(path, readFileSync(path));
    } catch (error) {
      return { problem: existsSync(path) ? (error as Error).message : "there is no such file" };
    }
  }

  listFolder(path: string): string[] | undefined {
    return existsSync(`${path}/.`) ? readdirSync(path) : undefined;
  }

  identify(path: string): string {
    return existsSync(path) ? realpathSync(path) : path;
  }

  sha256(text: string): string {
    return hash("sha256", text);
  }
}

export class Compilations {
  private readonly disk = new Disk();
  private readonly compiler: Compiler;

  constructor(private readonly options: Options) {
    const pack = createRequire(import.meta.url).resolve("@knotml/compiler/library.pack");
    const library = new Library(readFileSync(pack, "latin1"));
    this.compiler = new Compiler(this.disk, library, { incremental: true });
  }

  compile(job: Job): Result {
    this.disk.asked.clear();
    try {
      return { ...this.translate(job), inputs: [...this.disk.asked] };
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      return { code: "", errors: [{ message: error.message }], warnings: [], inputs: [job.path] };
    }
  }

  private translate({ path, wantsSourceMap }: Job): Omit<Result, "inputs"> {
    const entry = path.replaceAll(sep, "/");
    const fromEntry = (file: string): string => posix.relative(posix.dirname(entry), file);
    // The compiler has the name of a file as the path of its URL.
    const locateModule = (name: string): string =>
      name.startsWith("/") ? `./${fromEntry(decodeURIComponent(name))}` : name;
    const output = { sourceMap: wantsSourceMap, locateModule };
    const compiled = this.compiler.compile([entry], { ...this.options, export: "", output });
    const messages = (wanted: Diagnostic["severity"]): UnpluginMessage[] =>
      compiled.diagnostics
        .filter(({ severity }) => severity === wanted)
        .map((diagnostic) => messageOf(diagnostic, compiled.files));
    return {
      code: compiled.javascript ?? "",
      map: compiled.mappings && sourceMapOf(compiled, fromEntry),
      declarations: compiled.declarations,
      errors: messages("error"),
      warnings: messages("warning"),
    };
  }
}

/** Bundlers count lines from 1, and columns from 0. */
function messageOf(diagnostic: Diagnostic, files: FileLookup): UnpluginMessage {
  const message = renderDiagnostics([diagnostic], files).trimEnd();
  const file = files(diagnostic.span.file);
  if (!file) return { message };
  const { line, column } = linesOf(file).positionAt(diagnostic.span.start);
  return { message, id: file.name, loc: { file: file.name, line, column: column - 1 } };
}
