/** The files as the editor has them, and the way between its positions and the compiler's spans. */
import { hash } from "node:crypto";
import { mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import type { Host } from "@knotml/compiler";
import type { Decoded, FileLookup, SourceFile, Span } from "@knotml/source";
import type { Location, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";

const libraryPrefix = "$(SML_LIB)/";

export function isLibrary(path: string): boolean {
  return path.startsWith(libraryPrefix);
}

/** A document that is no file, such as a new buffer, is known by a name made from its URI. */
export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file"
    ? parsed.fsPath.replaceAll(sep, "/")
    : `${encodeURIComponent(uri)}.knot`;
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "absent";
  }
}

/** A host that gives the editor's text for an open file, and the disk's for any other. */
export class Documents implements Host {
  /** By the identities of their files. */
  private readonly open = new Map<string, TextDocument>();
  /** The state of each closed file when it was first read. */
  private readonly stamps = new Map<string, string>();
  private readonly indexed = new WeakMap<SourceFile, TextDocument>();
  private trial: ReadonlyMap<string, string> = new Map();
  private libraryFolder: string | undefined;

  constructor(private readonly disk: Host) {}

  /** All that the editor has open. Of two names for one file, the later counts. */
  setOpen(documents: readonly TextDocument[]): void {
    this.open.clear();
    for (const document of documents) this.open.set(this.identify(pathOf(document.uri)), document);
  }

  /** The closed files that have changed since they were read. Not every editor tells of that. */
  takeChanged(): string[] {
    const changed = [...this.stamps].filter(([path, stamp]) => stampOf(path) !== stamp);
    for (const [path] of changed) this.stamps.delete(path);
    return changed.map(([path]) => path);
  }

  openPaths(): string[] {
    return [...this.open.values()].map(({ uri }) => pathOf(uri));
  }

  identify(path: string): string {
    return this.disk.identify?.(path) ?? path;
  }

  sha256(text: string): string {
    return hash("sha256", text);
  }

  listFolder(path: string): readonly string[] | undefined {
    return this.disk.listFolder?.(path);
  }

  readFile(path: string): Decoded {
    const identity = this.identify(path);
    const text = this.trial.get(identity) ?? this.open.get(identity)?.getText();
    if (text !== undefined) return { file: { name: path, text } };
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
    return this.disk.readFile(path);
  }

  /** Runs `action` as if these files had these texts. */
  supposing<Result>(texts: ReadonlyMap<string, string>, action: () => Result): Result {
    this.trial = new Map([...texts].map(([path, text]) => [this.identify(path), text]));
    try {
      return action();
    } finally {
      this.trial = new Map();
    }
  }

  uriOf(path: string): string {
    return this.open.get(this.identify(path))?.uri ?? URI.file(path).toString();
  }

  versionOf(path: string): number | undefined {
    return this.open.get(this.identify(path))?.version;
  }

  rangeOf({ file, start, end }: Span, files: FileLookup): Range {
    const source = files(file) ?? { name: file, text: "" };
    let document = this.indexed.get(source);
    if (!document)
      this.indexed.set(source, (document = TextDocument.create(file, "sml", 0, source.text)));
    return { start: document.positionAt(start), end: document.positionAt(end) };
  }

  locationOf(span: Span, files: FileLookup): Location {
    const path = isLibrary(span.file) ? this.extract(span.file, files) : span.file;
    return { uri: this.uriOf(path), range: this.rangeOf(span, files) };
  }

  /** The library is packed into the compiler, so an editor is shown a copy of the file. */
  private extract(path: string, files: FileLookup): string {
    this.libraryFolder ??= mkdtempSync(join(tmpdir(), "knot-library-"));
    const copy = join(this.libraryFolder, path.slice(libraryPrefix.length));
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, files(path)?.text ?? "");
    return copy;
  }

  /** Whether a path is such a copy, which cannot be checked by itself. */
  isExtracted(path: string): boolean {
    return (
      this.libraryFolder !== undefined && path.startsWith(this.libraryFolder.replaceAll(sep, "/"))
    );
  }

  dispose(): void {
    if (this.libraryFolder) rmSync(this.libraryFolder, { recursive: true, force: true });
  }
}
