import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import {
  Compiler,
  Library,
  memoryHost,
  type CacheStore,
  type Checked,
  type CompileOptions,
} from "@knotml/compiler";
import { diagnosticToRecord, renderDiagnostics } from "@knotml/source";
import { expect } from "vitest";

export type Files = Record<string, string>;

/** `npm run build` makes the pack. */
export const library = new Library(
  readFileSync(join(import.meta.dirname, "../generated/library.pack"), "latin1"),
);

export const basis = "$(SML_LIB)/basis/basis.mlb";

export function compilerFor(files: Files, cache?: CacheStore) {
  return new Compiler(memoryHost(files, cache), library);
}

export function storeIn(entries: Map<string, string>): CacheStore {
  return { read: (name) => entries.get(name), write: (name, text) => void entries.set(name, text) };
}

export const recordsOf = ({ diagnostics, files }: Checked) =>
  diagnostics.map((each) => diagnosticToRecord(each, files));

export const rendered = ({ diagnostics, files }: Checked) => renderDiagnostics(diagnostics, files);

/** The diagnostics of the program that starts at the first file, as `file:line code`. */
export function problems(files: Files, options: CompileOptions = {}): string[] {
  const checked = compilerFor(files).check([Object.keys(files)[0]!], { verify: true, ...options });
  return recordsOf(checked).map(({ file, line, code }) => `${file}:${line} ${code}`);
}

const runner = `
  const { parentPort, workerData } = require("node:worker_threads");
  let output = "";
  const write = (descriptor, bytes) => void (output += descriptor === 1 ? bytes : "");
  globalThis.knotStreams = { write, read: () => "" };
  const { status, message } = new Function(workerData)();
  parentPort.postMessage({ status, message, output });`;

/** Runs a program on a big stack, as the command does, and returns the bytes that it prints. */
async function execute(javascript: string): Promise<string> {
  const resourceLimits = { stackSizeMb: 1024, maxYoungGenerationSizeMb: 384 };
  const worker = new Worker(runner, {
    eval: true,
    workerData: javascript,
    resourceLimits,
    execArgv: [],
  });
  const { status, message, output } = await new Promise<any>((resolve, reject) => {
    worker.once("message", resolve).once("error", reject);
  });
  expect(status, message).toBe(0);
  return output;
}

/** Compiles, verifies and runs a program that must be accepted. */
export function outputOf(compiler: Compiler, entry: string, options: CompileOptions = {}) {
  const compiled = compiler.compile([entry], {
    verify: true,
    output: { start: "caller" },
    ...options,
  });
  expect(compiled.accepted, rendered(compiled)).toBe(true);
  return execute(compiled.javascript!);
}

export function run(files: Files, options?: CompileOptions) {
  return outputOf(compilerFor(files), Object.keys(files)[0]!, options);
}
