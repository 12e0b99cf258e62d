/** How soon `knot lsp` answers an edit in a project of 20,000 lines, and whether its memory grows. */
import { execFileSync, spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { knotCommand } from "../benchmark/systems.js";
import { describeTimes } from "./times.js";

const FILES = 100;
const FUNCTIONS_PER_FILE = 66;
const EDITS = Number(process.argv[2] ?? 1000);

/** Two hundred lines that use the file before. Odd versions have a mistake; each has its own interface. */
function source(index: number, version: number): string {
  const previous = (i: number): string => (index === 0 ? "length" : `M${index - 1}.f${i}`);
  const functions = Array.from(
    { length: FUNCTIONS_PER_FILE },
    (_, i) => `  fun f${i} [] = ${i}
    | f${i} (first :: rest) =
        foldl (fn (x, sum) => x * first + sum) (${previous(i)} rest) (map abs rest)`,
  );
  const last = `  val edit${version} : int = ${version % 2 === 1 ? '"text"' : "0"}`;
  return `structure M${index} = struct\n${functions.join("\n")}\n${last}\nend\n`;
}

const folder = realpathSync(mkdtempSync(join(tmpdir(), "knot-editor-")));
const names = Array.from({ length: FILES }, (_, index) => `m${index}.sml`);
names.forEach((name, index) => writeFileSync(join(folder, name), source(index, 0)));
writeFileSync(join(folder, "main.mlb"), `$(SML_LIB)/basis/basis.mlb\n${names.join("\n")}\n`);

const [node = "", ...knot] = knotCommand;
const server = spawn(node, [...knot, "lsp"]);
const connection = createMessageConnection(server.stdout, server.stdin);
connection.listen();

const edited = FILES / 2;
const uri = pathToFileURL(join(folder, `m${edited}.sml`)).href;

/** Sends a notification, and times the wait for the diagnostics that it should give. */
function timed(method: string, params: object, errors: number): Promise<number> {
  const start = performance.now();
  return new Promise((resolve) => {
    connection.onNotification(
      "textDocument/publishDiagnostics",
      (sent: { uri: string; diagnostics: unknown[] }) => {
        if (sent.uri === uri && sent.diagnostics.length === errors)
          resolve(performance.now() - start);
      },
    );
    void connection.sendNotification(method, params);
  });
}

function megabytes(): string {
  return (Number(execFileSync("ps", ["-o", "rss=", "-p", `${server.pid}`])) / 1024).toFixed(0);
}

await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
const textDocument = { uri, languageId: "sml", version: 0, text: source(edited, 0) };
console.log(
  `first diagnostics: ${(await timed("textDocument/didOpen", { textDocument }, 0)).toFixed(0)} ms`,
);

const times: number[] = [];
for (let version = 1; version <= EDITS; version++) {
  const change = {
    textDocument: { uri, version },
    contentChanges: [{ text: source(edited, version) }],
  };
  times.push(await timed("textDocument/didChange", change, version % 2));
  if (version % Math.ceil(EDITS / 5) === 0)
    console.log(`after ${version} edits: ${megabytes()} MB`);
}
console.log(`diagnostics after an edit: ${describeTimes(times)}`);

connection.dispose();
server.kill();
rmSync(folder, { recursive: true });
