/** The file system, by name. */
import { Vector } from "../core/values.js";
import { bytesOfText, textOfBytes } from "../sequences/bytes.js";
import type { BufferClass, NodeBuffer, NodeProcess, Status, SystemError } from "./api.js";
import { failWith, fileSystem, hasNode, systemAction, systemCall } from "./errors.js";

declare const process: NodeProcess;
declare const Buffer: BufferClass;

/** A worker can change neither the process's folder nor its umask, so the program has its own. */
export const surroundings: { folder?: string; mask?: number } = {};

export function hostPath(path: string): NodeBuffer {
  const { folder } = surroundings;
  const asItIs = !folder || !path || process.getBuiltinModule("path").isAbsolute(path);
  return Buffer.from(asItIs ? path : `${folder}/${path}`, "latin1");
}

export function masked(permissions: number): number {
  return permissions & ~(surroundings.mask ?? 0);
}

/** Whether the process's own mask takes away permissions that the program's allows. */
export function isOvermasked(permissions: number): boolean {
  return surroundings.mask !== undefined && (masked(permissions) & process.umask()) !== 0;
}

export function path_setMask(mask: number): number {
  const previous = surroundings.mask ?? (hasNode() ? process.umask() : 0);
  surroundings.mask = mask;
  return previous;
}

/** For a prompt, whose `use` follows the program. */
export function enteredFolder(): string | undefined {
  return surroundings.folder && textOfBytes(surroundings.folder);
}

export function path_current(): string {
  return systemCall("", () => surroundings.folder ?? resolvePath("."));
}

export function resolvePath(path: string): string {
  return fileSystem().realpathSync.native(hostPath(path), "latin1");
}

export function path_resolve(path: string): string {
  return systemCall("", () => resolvePath(path));
}

export function path_enter(path: string): void {
  systemAction(() => {
    if (!fileSystem().statSync(hostPath(path)).isDirectory()) failWith("ENOTDIR");
    fileSystem().accessSync(hostPath(path), 1);
    surroundings.folder = resolvePath(path);
  });
}

/** In the order that `FileStatus` expects. */
export function statusFields(read: () => Status): Vector<bigint> {
  return new Vector(
    systemCall([], () => {
      const { dev, ino, mode, nlink, uid, gid, size, atimeNs, mtimeNs, ctimeNs } = read();
      return [dev, ino, mode, nlink, uid, gid, size, atimeNs, mtimeNs, ctimeNs];
    }),
  );
}

export function path_status(path: string, follow: boolean): Vector<bigint> {
  const call = follow ? "statSync" : "lstatSync";
  return statusFields(() => fileSystem()[call](hostPath(path), { bigint: true }));
}

export function path_entries(path: string): Vector<string> {
  return new Vector(systemCall([], () => fileSystem().readdirSync(hostPath(path), "latin1")));
}

export function path_readLink(path: string): string {
  return systemCall("", () => fileSystem().readlinkSync(hostPath(path), "latin1"));
}

export function path_makeFolder(path: string, permissions: number): void {
  systemAction(() => {
    fileSystem().mkdirSync(hostPath(path), masked(permissions));
    if (!isOvermasked(permissions)) return;
    const { mode } = fileSystem().statSync(hostPath(path), { bigint: true });
    fileSystem().chmodSync(hostPath(path), Number(mode) | masked(permissions));
  });
}

export function path_removeFolder(path: string): void {
  systemAction(() => fileSystem().rmdirSync(hostPath(path)));
}

export function path_unlink(path: string): void {
  systemAction(() => fileSystem().unlinkSync(hostPath(path)));
}

export function path_rename(from: string, to: string): void {
  systemAction(() => fileSystem().renameSync(hostPath(from), hostPath(to)));
}

export function path_link(from: string, to: string): void {
  systemAction(() => fileSystem().linkSync(hostPath(from), hostPath(to)));
}

export function path_symlink(target: string, path: string): void {
  systemAction(() => fileSystem().symlinkSync(Buffer.from(target, "latin1"), hostPath(path)));
}

export function path_setMode(path: string, permissions: number): void {
  systemAction(() => fileSystem().chmodSync(hostPath(path), permissions));
}

export function path_setOwner(path: string, owner: bigint, group: bigint): void {
  systemAction(() => fileSystem().chownSync(hostPath(path), Number(owner), Number(group)));
}

/** Node would read a negative number of seconds as the present, so it is given dates. */
export function path_setTimes(path: string, accessed: number, modified: number): void {
  const date = (seconds: number): Date => new Date(Math.round(seconds * 1000));
  systemAction(() => fileSystem().utimesSync(hostPath(path), date(accessed), date(modified)));
}

/** A refusal is an answer, and not an error. */
export function path_access(path: string, mode: number): boolean {
  return systemCall(false, () => {
    try {
      fileSystem().accessSync(hostPath(path), mode);
      return true;
    } catch (error) {
      const refusals = ["EACCES", "EPERM", "ENOENT", "ENOTDIR", "EROFS", "ELOOP", "ETXTBSY"];
      if (refusals.includes((error as SystemError).code ?? "")) return false;
      throw error;
    }
  });
}

export function path_temporaryFolder(): string {
  return hasNode() ? bytesOfText(process.getBuiltinModule("os").tmpdir()) : "/tmp";
}

export function path_makeTemporary(prefix: string, suffix: string): string {
  return systemCall("", () => {
    for (;;) {
      const path = prefix + Math.random().toString(36).slice(2, 8).padEnd(6, "0") + suffix;
      try {
        fileSystem().closeSync(fileSystem().openSync(hostPath(path), "wx", 0o600));
        return path;
      } catch (error) {
        if ((error as SystemError).code !== "EEXIST") throw error;
      }
    }
  });
}
