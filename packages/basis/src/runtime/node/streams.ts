/** Blocking reads and writes. A host without Node supplies the standard streams itself. */
import { Outcome } from "../core/program.js";
import type { BufferClass, NodeProcess, SystemError } from "./api.js";

/** What a host may put in `globalThis.knotStreams`. Text is a string of bytes. */
export interface StandardStreams {
  write(descriptor: number, text: string): void;
  /** The next piece of standard input, which is empty at its end. */
  read(): string;
}

declare const globalThis: { readonly knotStreams?: StandardStreams };
declare const process: NodeProcess;
declare const Buffer: BufferClass;

export function pauseFor(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Loading `tty` takes milliseconds, so it is asked about devices only. */
export function isTerminal(file: number): boolean {
  if (globalThis.knotStreams) return false;
  const status = process.getBuiltinModule("fs").fstatSync(file);
  return status.isCharacterDevice() && process.getBuiltinModule("tty").isatty(file);
}

/** A pipe may take only a part, or, if it does not block, nothing for now. */
export function writeFully(file: number, text: string, position: number | null): void {
  for (let done = 0; done < text.length;) {
    try {
      const at = position === null ? null : position + done;
      done += process.getBuiltinModule("fs").writeSync(file, text.slice(done), at, "latin1");
    } catch (error) {
      if ((error as SystemError).code !== "EAGAIN") throw error;
      pauseFor(1);
    }
  }
}

/** A failure ends the program, quietly if it is only that nobody reads any more. */
export function writeStandard(file: number, text: string): void {
  if (globalThis.knotStreams) return globalThis.knotStreams.write(file, text);
  try {
    writeFully(file, text, null);
  } catch (error) {
    const { code } = error as SystemError;
    if (!code) throw error;
    throw code === "EPIPE" ? new Outcome(0) : new Outcome(1, `cannot write output: ${code}`);
  }
}

export const suppliedInput = { unread: "" };

/** At least one byte, unless the file is at its end. */
export function readSome(file: number, count: number, position: number | null): string {
  if (file === 0 && globalThis.knotStreams) {
    const text = suppliedInput.unread || globalThis.knotStreams.read();
    suppliedInput.unread = text.slice(count);
    return text.slice(0, count);
  }
  const buffer = Buffer.allocUnsafe(count);
  for (;;) {
    try {
      const read = process.getBuiltinModule("fs").readSync(file, buffer, 0, count, position);
      return buffer.toString("latin1", 0, read);
    } catch (error) {
      const { code } = error as SystemError;
      // Windows reports the end of a pipe as an error.
      if (code === "EOF") return "";
      if (code !== "EAGAIN" && code !== "EINTR") throw error;
      pauseFor(5);
    }
  }
}
