/** Writes the files of a build: all or none, and never over anything that a person wrote. */
import { mkdirSync, realpathSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { prepareReplacement, type Replacement } from "../host/replace.js";
import { explain } from "../host/system-errors.js";
import { UsageError } from "../status.js";

export type Output = readonly [path: string, text: string];

const sourceName = /\.(sml|sig|fun|ml|knot|mlb|cm|lex|grm)$/i;

/** By its name, or by the name of what it links to. The program need not include it. */
export function refuseSourceFile(path: string): void {
  const target = orElse(() => realpathSync(path), path);
  if (sourceName.test(path) || sourceName.test(target)) {
    throw new UsageError(`cannot write ${path}: it is a source file; name the output OUT.mjs`);
  }
}

/** `inputs` are the files that the program is made of, or imports. They need not exist. */
export function writeOutputs(outputs: readonly Output[], inputs: readonly string[]): void {
  for (const [path] of outputs) refuseSourceFile(path);
  writeTogether(outputs, inputs);
}

/** As `writeOutputs`, for outputs that may themselves be SML. */
export function writeTogether(outputs: readonly Output[], inputs: readonly string[]): void {
  const taken = new Set(inputs.map(identityOf));
  for (const [path] of outputs) {
    if (taken.has(identityOf(path))) {
      throw new UsageError(`cannot write ${path}: it is one of the program's own files`);
    }
    taken.add(identityOf(path));
  }
  const prepared: (readonly [string, Replacement])[] = [];
  try {
    for (const [path, text] of outputs.toReversed()) {
      attempt(path, () => mkdirSync(dirname(path), { recursive: true }));
      prepared.unshift([path, attempt(path, () => prepareReplacement(path, text))]);
    }
    for (const [path, replacement] of prepared) attempt(path, replacement.commit);
  } finally {
    for (const [, replacement] of prepared) replacement.abandon();
  }
}

/** The same for all names of a file, whatever the links or the file system's view of case. */
function identityOf(path: string): string {
  const status = orElse(() => statSync(path, { bigint: true }), undefined);
  return status?.isFile() ? `${status.dev} ${status.ino}` : resolve(path);
}

function orElse<Result>(action: () => Result, otherwise: Result): Result {
  try {
    return action();
  } catch {
    return otherwise;
  }
}

function attempt<Result>(path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new UsageError(`cannot write ${path}: ${explain(error)}`);
  }
}
