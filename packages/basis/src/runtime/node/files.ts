/**
 * Open files. Node has neither `lseek` nor `dup`, so the program has descriptors of its own, each
 * of which leads to a descriptor of the host and a position.
 */
import { Vector } from "../core/values.js";
import { flushEarly, standardOutput } from "../host/standard-output.js";
import { failWith, fileSystem, systemAction, systemCall } from "./errors.js";
import { hostPath, isOvermasked, masked, statusFields } from "./paths.js";
import { isTerminal, readSome, writeFully, writeStandard } from "./streams.js";

/** What stands between the program and a socket, or a pipe or terminal that has been polled. */
export interface Device {
  read(count: number): string;
  /** Gives the number of bytes taken. */
  write(text: string): number;
  isReady(forOutput: boolean): boolean;
  close?(): void;
}

export interface OpenFile {
  /** Negative for a socket, which only the agent holds: it is minus the number that it has there. */
  readonly host: number;
  device?: Device;
  /** As in the structure `Descriptor.Flag`. */
  flags: number;
  /** Only a regular file that the program opened has one. */
  position: number | null;
}

export const openFiles: (OpenFile | undefined)[] = [
  { host: 0, flags: 0, position: null },
  { host: 1, flags: 1, position: null },
  { host: 2, flags: 1, position: null },
];

export const openFlags = {
  O_WRONLY: 0x1,
  O_RDWR: 0x2,
  O_CREAT: 0x40,
  O_EXCL: 0x80,
  O_NOCTTY: 0x100,
  O_TRUNC: 0x200,
  O_APPEND: 0x400,
  O_NONBLOCK: 0x800,
  O_SYNC: 0x1000,
};

/** The descriptors that a child does not inherit. */
export const closedOnExec = new Set<number>();

export const maxDescriptor = 65535;

export function openFileAt(descriptor: number): OpenFile {
  return openFiles[descriptor] ?? failWith("EBADF");
}

export function hostFile(descriptor: number): number {
  return openFileAt(descriptor).host;
}

export function sizeOfFile(host: number): number {
  return Number(fileSystem().fstatSync(host).size);
}

/** `print` follows descriptor 1. The host's standard streams stay open, for its own messages. */
export function setDescriptor(descriptor: number, file: OpenFile | undefined): void {
  if (descriptor < 0 || descriptor > maxDescriptor) failWith("EBADF");
  if (descriptor === 1) {
    flushEarly();
    standardOutput.target = file?.host;
  }
  const previous = openFiles[descriptor];
  openFiles[descriptor] = file;
  closedOnExec.delete(descriptor);
  if (!previous || openFiles.includes(previous)) return;
  previous.device?.close?.();
  if (previous.host > 2) fileSystem().closeSync(previous.host);
}

export function addDescriptor(file: OpenFile, least: number): number {
  let descriptor = least;
  while (openFiles[descriptor]) descriptor++;
  setDescriptor(descriptor, file);
  return descriptor;
}

export function file_open(path: string, flags: number, permissions: number): number {
  // Opening a FIFO waits for its other end, who may be waiting for this output.
  flushEarly();
  return systemCall(0, () => {
    let hostFlags = 0;
    for (const [name, bit] of Object.entries(openFlags)) {
      if (flags & bit) hostFlags |= fileSystem().constants[name] ?? 0;
    }
    const needsMode = isOvermasked(permissions) && !fileSystem().existsSync(hostPath(path));
    const host = fileSystem().openSync(hostPath(path), hostFlags, masked(permissions));
    if (needsMode) fileSystem().fchmodSync(host, masked(permissions));
    const status = fileSystem().fstatSync(host);
    const start = flags & openFlags.O_APPEND ? Number(status.size) : 0;
    return addDescriptor({ host, flags, position: status.isFile() ? start : null }, 0);
  });
}

export function file_close(descriptor: number): void {
  systemAction(() => {
    openFileAt(descriptor);
    setDescriptor(descriptor, undefined);
  });
}

export function file_duplicate(descriptor: number, least: number): number {
  return systemCall(0, () => addDescriptor(openFileAt(descriptor), least));
}

export function file_duplicateOnto(descriptor: number, other: number): void {
  systemAction(() => setDescriptor(other, openFileAt(descriptor)));
}

export function file_read(descriptor: number, count: number): string {
  return systemCall("", () => {
    const file = openFileAt(descriptor);
    // This read may wait for someone who should see the prompt first.
    if (file.position === null) flushEarly();
    if (file.device) return file.device.read(Math.min(count, 2 ** 28));
    const text = readSome(file.host, Math.min(count, 2 ** 28), file.position);
    if (file.position !== null) file.position += text.length;
    return text;
  });
}

export function writeAll(file: OpenFile, text: string): number {
  if (file.host === 1 || file.host === 2) {
    writeStandard(file.host, text);
    return text.length;
  }
  const atEnd = file.host === standardOutput.target || (file.flags & openFlags.O_APPEND) !== 0;
  writeFully(file.host, text, atEnd ? null : file.position);
  if (file.position !== null) {
    file.position = atEnd ? sizeOfFile(file.host) : file.position + text.length;
  }
  return text.length;
}

export function file_write(descriptor: number, text: string): number {
  return systemCall(0, () => {
    const file = openFileAt(descriptor);
    return file.device ? file.device.write(text) : writeAll(file, text);
  });
}

export function file_seek(descriptor: number, offset: bigint, whence: number): bigint {
  return systemCall(0n, () => {
    const file = openFileAt(descriptor);
    const current = file.position ?? failWith("ESPIPE");
    const origin = whence === 0 ? 0 : whence === 1 ? current : sizeOfFile(file.host);
    const position = origin + Number(offset);
    if (position < 0 || !Number.isSafeInteger(position)) failWith("EINVAL");
    return BigInt((file.position = position));
  });
}

export function file_isSeekable(descriptor: number): boolean {
  return typeof openFiles[descriptor]?.position === "number";
}

export function file_isTerminal(descriptor: number): boolean {
  const file = openFiles[descriptor];
  return file !== undefined && file.host >= 0 && isTerminal(file.host);
}

export function file_flags(descriptor: number): number {
  return systemCall(0, () => openFileAt(descriptor).flags);
}

export function file_closesOnExec(descriptor: number): boolean {
  return systemCall(false, () => openFileAt(descriptor) && closedOnExec.has(descriptor));
}

export function file_setClosesOnExec(descriptor: number, closes: boolean): void {
  systemAction(() => {
    openFileAt(descriptor);
    if (closes) closedOnExec.add(descriptor);
    else closedOnExec.delete(descriptor);
  });
}

export function file_status(descriptor: number): Vector<bigint> {
  const host = openFiles[descriptor]?.host ?? 0;
  if (host < 0) return new Vector([0, -host, 0o140777, 1, 0, 0, 0, 0, 0, 0].map(BigInt));
  return statusFields(() => fileSystem().fstatSync(hostFile(descriptor), { bigint: true }));
}

export function file_sync(descriptor: number): void {
  systemAction(() => fileSystem().fsyncSync(hostFile(descriptor)));
}

export function file_truncate(descriptor: number, size: bigint): void {
  systemAction(() => {
    if (size < 0n) failWith("EINVAL");
    fileSystem().ftruncateSync(hostFile(descriptor), Number(size));
  });
}

export function file_setMode(descriptor: number, permissions: number): void {
  systemAction(() => fileSystem().fchmodSync(hostFile(descriptor), permissions));
}

export function file_setOwner(descriptor: number, owner: bigint, group: bigint): void {
  systemAction(() => fileSystem().fchownSync(hostFile(descriptor), Number(owner), Number(group)));
}
