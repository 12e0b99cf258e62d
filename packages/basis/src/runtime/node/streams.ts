/** Blocking reads and writes. A host without Node supplies the standard streams itself. */
import { program } from "../core/program.js";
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
  const { writeSync } = process.getBuiltinModule("fs");
  for (let done = 0; done < text.length;) {
    try {
      const at = position === null ? null : position + done;
      done += writeSync(file, text.slice(done, done + 65536), at, "latin1");
    } catch (error) {
      const { code } = error as SystemError;
      if (code === "EAGAIN") {
        pauseFor(1);
        continue;
      }
      program.lostOutput = true;
      program.readerLeft ||= code === "EPIPE" && file <= 2;
      throw error;
    }
  }
}

export function writeStandard(file: number, text: string): void {
  if (globalThis.knotStreams) globalThis.knotStreams.write(file, text);
  else writeFully(file, text, null);
}

/** A line of the run time's own. If that cannot be written, there is nowhere left to say so. */
export function complain(message: string): void {
  try {
    writeStandard(2, `${message}\n`);
  } catch {
    // The exit status still tells.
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
