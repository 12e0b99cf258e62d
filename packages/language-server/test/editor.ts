/** An editor, as far as the protocol goes, talking to the real `knot lsp`. */
import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";

const knot = join(import.meta.dirname, "../../cli/bin/knot.cjs");

const allKinds = { valueSet: Array.from({ length: 25 }, (_, index) => index + 1) };

/** What an editor of today understands. Like Neovim, it watches no files. */
export const modern = {
  workspace: { workspaceEdit: { documentChanges: true }, workspaceFolders: true },
  textDocument: {
    hover: { contentFormat: ["markdown", "plaintext"] },
    completion: { completionItemKind: allKinds },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true, symbolKind: allKinds },
    publishDiagnostics: { relatedInformation: true, versionSupport: true },
    rename: { prepareSupport: true },
  },
};

export class Editor {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), "knot é lsp-")));
  readonly child = spawn(process.execPath, [knot, "lsp", "--stdio"]);
  readonly exited = new Promise((resolve) => this.child.on("exit", resolve));
  readonly connection = createMessageConnection(this.child.stdout, this.child.stdin);
  readonly diagnostics = new Map<string, any[]>();
  private version = 0;

  constructor(private readonly texts: Record<string, string>) {
    for (const [name, text] of Object.entries(texts)) this.write(name, text);
    this.connection.onNotification("textDocument/publishDiagnostics", ({ uri, diagnostics }) => {
      this.diagnostics.set(this.nameOf(uri), diagnostics);
    });
    this.connection.listen();
    onTestFinished(() => {
      this.connection.dispose();
      this.child.kill();
      rmSync(this.folder, { recursive: true, force: true });
    });
  }

  static async start(files: Record<string, string>, initializationOptions?: object) {
    const editor = new Editor({ ...files });
    await editor.initialize(modern, { initializationOptions });
    return editor;
  }

  async initialize(capabilities: object, more = {}): Promise<any> {
    const params = { processId: null, rootUri: this.uriOf(""), capabilities, ...more };
    const result = await this.connection.sendRequest("initialize", params);
    await this.connection.sendNotification("initialized", {});
    return result;
  }

  write(name: string, text: string) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), (this.texts[name] = text));
  }

  uriOf(name: string) {
    return name.startsWith("untitled:") ? name : pathToFileURL(join(this.folder, name)).href;
  }

  nameOf(uri: string) {
    return decodeURIComponent(uri).replace(`file://${this.folder}/`, "");
  }

  open(name: string, text = this.texts[name]!) {
    this.texts[name] = text;
    const textDocument = {
      uri: this.uriOf(name),
      languageId: "sml",
      version: this.version++,
      text,
    };
    return this.connection.sendNotification("textDocument/didOpen", { textDocument });
  }

  /** Replaces the first `old`, in the editor only. */
  edit(name: string, old: string, text: string) {
    const range = { start: this.positionOf(name, old), end: this.positionOf(name, `${old}‸`) };
    this.texts[name] = this.texts[name]!.replace(old, () => text);
    const textDocument = { uri: this.uriOf(name), version: this.version++ };
    return this.connection.sendNotification("textDocument/didChange", {
      textDocument,
      contentChanges: [{ range, text }],
    });
  }

  /** The place of `‸` in the first stretch that looks like `context`, or else that stretch's start. */
  positionOf(name: string, context: string) {
    const text = this.texts[name]!;
    const start = text.indexOf(context.replace("‸", ""));
    expect(start, context).toBeGreaterThanOrEqual(0);
    const lines = text.slice(0, start + Math.max(0, context.indexOf("‸"))).split("\n");
    return { line: lines.length - 1, character: lines.at(-1)!.length };
  }

  ask(method: string, name: string, context?: string, more = {}): Promise<any> {
    const position = context && this.positionOf(name, context);
    return this.connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: this.uriOf(name) },
      position,
      ...more,
    });
  }

  /** A location as `file:line:text`. */
  show({ uri, range: { start, end } }: any) {
    const name = this.nameOf(uri);
    return `${name}:${start.line + 1}:${this.texts[name]?.split("\n")[start.line]!.slice(start.character, end.character)}`;
  }

  /** Waits until a file's diagnostics are these, each as `code file:line:text`. */
  shows(name: string, expected: string[]) {
    const current = () =>
      this.diagnostics
        .get(name)
        ?.map(({ code, range }) => `${code} ${this.show({ uri: this.uriOf(name), range })}`);
    return expect.poll(current, { timeout: 60_000 }).toEqual(expected);
  }

  /** The texts that a workspace edit would leave. */
  apply({ documentChanges }: any) {
    return Object.fromEntries(
      (documentChanges as any[]).map(({ textDocument: { uri }, edits }) => {
        const lines = this.texts[this.nameOf(uri)]!.split("\n");
        for (const { range, newText } of edits.toSorted(
          (a: any, b: any) => b.range.start.character - a.range.start.character,
        )) {
          const line = lines[range.start.line]!;
          lines[range.start.line] =
            line.slice(0, range.start.character) + newText + line.slice(range.end.character);
        }
        return [this.nameOf(uri), lines.join("\n")];
      }),
    );
  }
}
