/** Diagnostics as you type: first the edited file's, and after a pause those of its whole project. */
import { describePlace, type Diagnostic, type FileLookup } from "@knotml/source";
import {
  DiagnosticSeverity,
  type Connection,
  type Diagnostic as EditorDiagnostic,
} from "vscode-languageserver";
import type { Analysis } from "./analysis.js";
import { isLibrary, pathOf } from "./documents.js";
import { isProject } from "./projects.js";

/** Long enough to take a burst of changes as one. */
const FILE_DELAY = 5;
const PROJECT_DELAY = 400;

export class Publisher {
  private readonly edited = new Set<string>();
  /** The URIs of the files that show diagnostics. */
  private readonly shown = new Set<string>();
  private fileTimer: NodeJS.Timeout | undefined;
  private projectTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly connection: Connection,
    private readonly analysis: Analysis,
  ) {}

  /** `path` has changed, or with none, something outside the editor has. */
  schedule(path?: string): void {
    if (path !== undefined) this.edited.add(path);
    this.cancel();
    this.fileTimer = setTimeout(() => this.checkEdited(), FILE_DELAY);
  }

  cancel(): void {
    clearTimeout(this.fileTimer);
    clearTimeout(this.projectTimer);
  }

  private checkEdited(): void {
    const { analysis } = this;
    for (const path of this.checkable().filter(
      (each) => this.edited.has(each) && !isProject(each),
    )) {
      this.guarded(() => {
        const { checked } = analysis.file(path);
        const own = checked.diagnostics.filter(({ span }) => analysis.isSameFile(span.file, path));
        this.publish(
          analysis.documents.uriOf(path),
          own.map((each) => this.convert(each, checked.files)),
        );
      });
    }
    this.edited.clear();
    this.projectTimer = setTimeout(() => this.checkProjects(), PROJECT_DELAY);
  }

  /** A file that several projects share shows the diagnostics of them all. */
  private checkProjects(): void {
    const { analysis } = this;
    const found = new Map<string, EditorDiagnostic[]>([...this.shown].map((uri) => [uri, []]));
    for (const entry of new Set(this.checkable().map((path) => analysis.projects.entryOf(path)))) {
      this.guarded(() => {
        const { diagnostics, files } = analysis.link(entry);
        for (const diagnostic of diagnostics.filter(({ span }) => !isLibrary(span.file))) {
          const uri = analysis.documents.uriOf(diagnostic.span.file);
          if (!found.has(uri)) found.set(uri, []);
          found.get(uri)?.push(this.convert(diagnostic, files));
        }
      });
    }
    for (const [uri, diagnostics] of found) this.publish(uri, diagnostics);
  }

  private checkable(): string[] {
    const { documents } = this.analysis;
    return documents.openPaths().filter((path) => !documents.isExtracted(path));
  }

  private publish(uri: string, found: readonly EditorDiagnostic[]): void {
    const { documents, client } = this.analysis;
    if (found.length > 0) this.shown.add(uri);
    else this.shown.delete(uri);
    const hasVersions = client.textDocument?.publishDiagnostics?.versionSupport;
    void this.connection.sendDiagnostics({
      uri,
      version: hasVersions ? documents.versionOf(pathOf(uri)) : undefined,
      diagnostics: [...new Map(found.map((each) => [JSON.stringify(each), each])).values()],
    });
  }

  private convert(
    { severity, code, message, span, labels = [], note, help }: Diagnostic,
    files: FileLookup,
  ): EditorDiagnostic {
    const { documents, client } = this.analysis;
    const captions = labels.filter(
      (label) =>
        label.span.file === span.file &&
        label.span.start === span.start &&
        label.span.end === span.end,
    );
    const elsewhere = labels.filter((label) => !captions.includes(label));
    const showsRelated = client.textDocument?.publishDiagnostics?.relatedInformation;
    const lines = [
      message,
      ...captions.map(({ text }) => text),
      ...(showsRelated ? [] : elsewhere).map(
        (label) => `${describePlace(label.span, files)}: ${label.text}`,
      ),
      note && `note: ${note}`,
      help && `help: ${help}`,
    ];
    return {
      range: documents.rangeOf(span, files),
      severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      code,
      source: "knot",
      message: lines.filter((line) => line).join("\n"),
      relatedInformation: showsRelated
        ? elsewhere.map((label) => ({
            location: documents.locationOf(label.span, files),
            message: label.text,
          }))
        : undefined,
    };
  }

  /** A project that has vanished, or a fault in the compiler, must not end the server. */
  private guarded(action: () => void): void {
    try {
      action();
    } catch (error) {
      this.connection.console.error(error instanceof Error ? error.message : String(error));
    }
  }
}
