/** What LSP 3.17 asks of any server. */
import { expect, test } from "vitest";
import { CompletionItemKind, ErrorCodes, SymbolKind } from "vscode-languageserver";
import { Editor, modern } from "./editor.js";

const files = {
  "a.sml": `structure S :> sig type t val x : t end = struct datatype t = A exception E val x = A end
    val n : int = S.x
    datatype u = B`,
};

const failsWith = (request: Promise<unknown>, code: number) =>
  expect(request).rejects.toMatchObject({ code });

test("nothing is served before initialize, or after shutdown", async () => {
  const editor = new Editor({ ...files });
  await editor.open("a.sml");
  await failsWith(editor.ask("hover", "a.sml", "S.x"), ErrorCodes.ServerNotInitialized);
  await failsWith(editor.connection.sendRequest("shutdown"), ErrorCodes.ServerNotInitialized);
  await editor.initialize(modern);
  expect(await editor.ask("hover", "a.sml", "S.x"), "the document was dropped").toBeNull();
  await failsWith(editor.initialize(modern), ErrorCodes.InvalidRequest);

  await editor.connection.sendRequest("shutdown");
  await editor.open("a.sml");
  await failsWith(editor.ask("hover", "a.sml", "S.x"), ErrorCodes.InvalidRequest);
  await failsWith(editor.connection.sendRequest("shutdown"), ErrorCodes.InvalidRequest);
  await editor.connection.sendNotification("exit");
  expect([await editor.exited, editor.diagnostics.size]).toEqual([0, 0]);
});

test("exit without shutdown is a failure", async () => {
  const editor = new Editor({});
  await editor.connection.sendNotification("exit");
  expect(await editor.exited).toBe(1);
});

test("a bad message gets its error, and the server goes on", async () => {
  const editor = await Editor.start(files);
  let output = "";
  editor.child.stdout.on("data", (chunk) => (output += chunk));
  editor.child.stdin.write("Content-Length: 2\r\n\r\n{]");
  await failsWith(editor.ask("hover", "a.sml"), ErrorCodes.InvalidParams);
  await failsWith(editor.ask("unknown", "a.sml"), ErrorCodes.MethodNotFound);
  expect(output).toContain(`"id":null,"error":{"code":${ErrorCodes.ParseError}`);
});

async function answersTo(capabilities: object) {
  const editor = new Editor({ ...files });
  const initialized = await editor.initialize(capabilities);
  const published: any[] = [];
  editor.connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published.push(params);
  });
  await editor.open("a.sml");
  await expect.poll(() => published.length, { timeout: 60_000 }).toBeGreaterThan(0);
  return {
    renameProvider: initialized.capabilities.renameProvider,
    published: published[0],
    hover: (await editor.ask("hover", "a.sml", "B")).contents,
    symbols: await editor.ask("documentSymbol", "a.sml"),
    found: await editor.connection.sendRequest<any[]>("workspace/symbol", { query: "" }),
    items: await editor.ask("completion", "a.sml", "= ‸S.x"),
    edit: await editor.ask("rename", "a.sml", "B", { newName: "C" }),
  };
}

test("a client that declares nothing gets the plainest forms", async () => {
  const { renameProvider, published, hover, symbols, found, items, edit } = await answersTo({});
  expect(renameProvider).toBe(true);
  expect(published).not.toHaveProperty("version");
  expect(published.diagnostics[0]).not.toHaveProperty("relatedInformation");
  expect(published.diagnostics[0].message).toMatch(/a\.sml:1:\d+: /);
  expect(hover).toEqual({ kind: "plaintext", value: expect.not.stringContaining("`") });
  expect(symbols.find(({ name }: any) => name === "E")).toEqual({
    name: "E",
    kind: SymbolKind.Constructor,
    containerName: "S",
    location: { uri: expect.stringMatching(/a\.sml$/), range: expect.anything() },
  });
  const highest = (things: any[]) => Math.max(...things.map(({ kind }) => kind));
  expect(highest([...symbols, ...found])).toBeLessThanOrEqual(SymbolKind.Array);
  expect(highest(items)).toBeLessThanOrEqual(CompletionItemKind.Reference);
  expect(Object.keys(edit)).toEqual(["changes"]);
});

test("one that declares more gets more", async () => {
  const { renameProvider, published, hover, symbols, items, edit } = await answersTo(modern);
  expect(renameProvider).toEqual({ prepareProvider: true });
  expect(published.version).toBe(0);
  expect(published.diagnostics[0].relatedInformation).not.toEqual([]);
  expect(hover.kind).toBe("markdown");
  expect(symbols.at(-1).children[0].kind).toBe(SymbolKind.EnumMember);
  expect(items.map(({ kind }: any) => kind)).toContain(CompletionItemKind.Struct);
  expect(Object.keys(edit)).toEqual(["documentChanges"]);
});

test("every kind of source file is watched, and a refusal to watch is borne", async () => {
  const editor = new Editor({ ...files });
  let pattern = "";
  editor.connection.onRequest("client/registerCapability", ({ registrations }) => {
    pattern = registrations[0].registerOptions.watchers[0].globPattern;
    throw new Error("no");
  });
  await editor.initialize({ workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } });
  await editor.open("a.sml");
  await editor.shows("a.sml", ["type-mismatch a.sml:2:S.x"]);
  expect(pattern.match(/\w+/g)).toEqual(
    expect.arrayContaining(["sml", "sig", "fun", "ML", "knot", "mlb"]),
  );
});

test("a folder that joins the workspace brings its projects", async () => {
  const editor = new Editor({
    "build/a.mlb": "../src/a.sml ../src/b.sml",
    "src/a.sml": "val a = ()",
    "src/b.sml": "val b = a",
  });
  await editor.initialize(modern, { workspaceFolders: [] });
  await editor.open("src/b.sml");
  await editor.shows("src/b.sml", ["unbound-value src/b.sml:1:a"]);
  await editor.connection.sendNotification("workspace/didChangeWorkspaceFolders", {
    event: { added: [{ uri: editor.uriOf("build"), name: "build" }], removed: [] },
  });
  await editor.shows("src/b.sml", []);
});
