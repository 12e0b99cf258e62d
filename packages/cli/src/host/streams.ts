/** The standard streams, written synchronously: a worker's own pass through the main thread. */
import { writeSync } from "node:fs";
import { codeOf } from "./system-errors.js";

export const standardOutput = 1;
export const standardError = 2;

export function write(descriptor: number, text: string, encoding: BufferEncoding = "utf8"): void {
  const bytes = Buffer.from(text, encoding);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      if (codeOf(error) === "EPIPE") return; // The reader has seen enough.
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** A line from the command itself, on standard error. */
export function say(line: string): void {
  write(standardError, `knot: ${line}\n`);
}

/** By the conventions of `NO_COLOR` and `FORCE_COLOR`, and otherwise by the terminal. */
export function wantsColour(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0";
  return TERM !== "dumb" && process.getBuiltinModule("node:tty").isatty(descriptor);
}
