/** The standard streams, written synchronously: a worker's own pass through the main thread. */
import { writeSync } from "node:fs";
import { Status, UsageError } from "../status.js";
import { codeOf, explain } from "./system-errors.js";

export const standardInput = 0;
export const standardOutput = 1;
export const standardError = 2;

/** Nobody reads standard output any more. That ends the command, which has nothing to add. */
export class ReaderLeft extends UsageError {}

/** A failure ends the command, unless it is only that nobody reads its diagnostics. */
export function write(descriptor: number, text: string, encoding: BufferEncoding = "utf8"): void {
  clearStatus();
  try {
    writeFully(descriptor, Buffer.from(text, encoding));
  } catch (error) {
    const stream = descriptor === standardOutput ? "standard output" : "standard error";
    if (codeOf(error) !== "EPIPE")
      throw new UsageError(`cannot write ${stream}: ${explain(error)}`);
    if (descriptor === standardOutput) throw new ReaderLeft();
  }
}

function writeFully(descriptor: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    written += patiently(() => writeSync(descriptor, bytes, written));
  }
}

/** Reads or writes, and waits if the stream is one that does not block and is not ready. */
export function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** A line on standard error. */
export function complain(line: string, encoding: BufferEncoding = "utf8"): void {
  clearStatus();
  tryToShow(`${line}\n`, encoding);
}

/** If standard error cannot be written, there is nowhere left to say so. */
function tryToShow(text: string, encoding: BufferEncoding = "utf8"): void {
  try {
    writeFully(standardError, Buffer.from(text, encoding));
  } catch {
    // The exit status still tells.
  }
}

const eraseLine = "\r\x1b[K";
const [stopWrapping, startWrapping] = ["\x1b[?7l", "\x1b[?7h"];

let showsStatus = false;

/** Shows one line in place of the last, until anything else is written. Only a terminal gets it. */
export function showStatus(text: string): void {
  if (!isTerminal(standardError)) return;
  tryToShow(`${eraseLine}${stopWrapping}${text.replace(/\p{Cc}/gu, "?")}${startWrapping}`);
  showsStatus = true;
}

export function clearStatus(): void {
  if (showsStatus) tryToShow(eraseLine);
  showsStatus = false;
}

/** A line from the command itself. */
export function say(line: string): void {
  complain(`knot: ${line}`);
}

/** Says why the command ends. */
export function reportUsageError(error: UsageError): Status {
  if (!(error instanceof ReaderLeft)) say(error.message);
  return Status.Usage;
}

/** By the conventions of `NO_COLOR` and `FORCE_COLOR`, and otherwise by the terminal. */
export function wantsColour(descriptor: number): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0";
  return isTerminal(descriptor);
}

/** Whether it leads to a terminal that obeys escape sequences. */
function isTerminal(descriptor: number): boolean {
  return process.env["TERM"] !== "dumb" && process.getBuiltinModule("node:tty").isatty(descriptor);
}
