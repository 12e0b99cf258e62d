/**
 * Node has neither `poll` nor `fcntl`. On Linux a pipe or a terminal can be opened again, so as not
 * to block. What a test for input reads is kept for the next read.
 */
import type { Vector } from "../core/values.js";
import type { BufferClass, SystemError } from "./api.js";
import { failWith, fileSystem, systemAction, systemCall } from "./errors.js";
import { openFileAt, openFlags, writeAll, type Device, type OpenFile } from "./files.js";
import { isTerminal, readSome } from "./streams.js";
import { retry } from "./waiting.js";

declare const Buffer: BufferClass;

export class PolledDevice implements Device {
  /** An empty text stands for the end of the file. */
  private unread: string | undefined;

  constructor(private readonly file: OpenFile) {}

  /** Gives nothing if the call would block. */
  private attempt<Result>(mode: string, call: (host: number) => Result): Result | undefined {
    const { constants, openSync, closeSync } = fileSystem();
    const flags = [mode, "O_NONBLOCK", "O_NOCTTY"].reduce(
      (all, name) => all | (constants[name] ?? 0),
      0,
    );
    let host: number | undefined;
    try {
      return call((host = openSync(`/proc/self/fd/${this.file.host}`, flags, 0)));
    } catch (error) {
      const { code } = error as SystemError;
      if (code === "EAGAIN") return undefined;
      throw code === "ENXIO" ? { code: "EPIPE" } : error;
    } finally {
      if (host !== undefined) closeSync(host);
    }
  }

  isReady(forOutput: boolean): boolean {
    if (forOutput) return true;
    this.unread ??= this.attempt("O_RDONLY", (host) => {
      const buffer = Buffer.allocUnsafe(65536);
      return buffer.toString("latin1", 0, fileSystem().readSync(host, buffer, 0, 65536, null));
    });
    return this.unread !== undefined;
  }

  read(count: number): string {
    if (this.file.flags & openFlags.O_NONBLOCK && !this.isReady(false)) failWith("EAGAIN");
    const { unread } = this;
    if (unread === undefined) return readSome(this.file.host, count, null);
    this.unread = unread.slice(count) || undefined;
    return unread.slice(0, count);
  }

  write(text: string): number {
    if (!(this.file.flags & openFlags.O_NONBLOCK)) return writeAll(this.file, text);
    const write = (host: number): number => fileSystem().writeSync(host, text, null, "latin1");
    return this.attempt("O_WRONLY", write) ?? failWith("EAGAIN");
  }
}

/** A file that is always ready has none. */
export function deviceOf(file: OpenFile): Device | undefined {
  if (file.device || file.position !== null) return file.device;
  const status = fileSystem().fstatSync(file.host);
  if (status.isSocket()) failWith("ENOSYS");
  if (!status.isFIFO() && !isTerminal(file.host)) return undefined;
  if (!fileSystem().existsSync("/proc/self/fd")) failWith("ENOSYS");
  return (file.device = new PolledDevice(file));
}

export function isDescriptorReady(descriptor: number, forOutput: boolean): boolean {
  return deviceOf(openFileAt(descriptor))?.isReady(forOutput) ?? true;
}

export function file_isReady(descriptor: number, forOutput: boolean): boolean {
  return systemCall(false, () => isDescriptorReady(descriptor, forOutput));
}

export function file_poll(inputs: Vector<number>, outputs: Vector<number>, seconds: number): void {
  systemAction(() => {
    const isAnyReady = (): boolean =>
      inputs.items.some((descriptor) => isDescriptorReady(descriptor, false)) ||
      outputs.items.some((descriptor) => isDescriptorReady(descriptor, true));
    const areSockets = inputs.items.every((descriptor) => openFileAt(descriptor).host < 0);
    retry(() => isAnyReady() || undefined, { seconds, interval: areSockets ? Infinity : 2 });
  });
}

export function file_setFlags(descriptor: number, flags: number): void {
  systemAction(() => {
    const file = openFileAt(descriptor);
    // Appending is the host's doing, so that two writers do not overwrite each other.
    if ((file.flags ^ flags) & openFlags.O_APPEND && file.position !== null) failWith("ENOTSUP");
    if (flags & openFlags.O_NONBLOCK) deviceOf(file);
    file.flags = (file.flags & ~openFlags.O_NONBLOCK) | (flags & openFlags.O_NONBLOCK);
  });
}
