import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { CompileOptions } from "@knotml/compiler";
import { expect, onTestFinished } from "vitest";
import { compilerFor, rendered } from "../support.js";

const libraries = [
  ...["basis", "mlton", "sml-nj", "unsafe"].map((name) => `basis/${name}.mlb`),
  "smlnj-lib/Util/smlnj-lib.mlb",
];

export const read = (path: string) => readFileSync(join(import.meta.dirname, path), "latin1");

/** Compiles a program that sees every library, and the functions of show.sml. */
export function compile(source: string, options: CompileOptions = {}): string {
  const project = `${libraries.map((path) => `$(SML_LIB)/${path}`).join(" ")} show.sml main.sml`;
  const files = { "main.mlb": project, "show.sml": read("show.sml"), "main.sml": source };
  const compiled = compilerFor(files).compile(["main.mlb"], options);
  expect(compiled.accepted, rendered(compiled)).toBe(true);
  return compiled.javascript!;
}

/** A new folder that holds the program as main.mjs, and lasts until the test ends. */
export function install(javascript: string): string {
  const folder = mkdtempSync(join(tmpdir(), "knot-basis-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFileSync(join(folder, "main.mjs"), javascript);
  return folder;
}

/** Runs a shell command in the folder. There, `run` starts the program. */
export function shell(folder: string, command = "run", options: SpawnSyncOptions = {}) {
  const script = `run() { "${process.execPath}" main.mjs "$@"; }; ${command}`;
  const { status, stdout, stderr } = spawnSync("sh", ["-c", script], { cwd: folder, ...options });
  return { status, stdout: stdout.toString("latin1"), stderr: stderr.toString("latin1") };
}
