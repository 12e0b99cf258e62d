import {
  closeSync,
  fstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  statSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { Library, packName, type CacheStore, type DefaultInt, type Host } from "@knotml/compiler";
import { decodeSource, fileSizeLimit, type Decoded } from "@knotml/source";
import { cacheFolder } from "./cache-folder.js";
import { patiently } from "./streams.js";
import { explain } from "./system-errors.js";
import { noteSourceRead } from "./tiering.js";

/** Gives the compiler the file system, and remembers what it read. */
export class FileHost implements Host {
  readonly cache: CacheStore | undefined;
  /** Each path that was asked for, with the state of the file just before it was read. */
  readonly states = new Map<string, string>();

  /** The cache lies beside the first project file. Lone source files have none. */
  constructor(paths: readonly string[], useCache: boolean) {
    const project = useCache ? paths.find((path) => /\.(mlb|cm)$/i.test(path)) : undefined;
    this.cache = project ? cacheFolder(join(dirname(project), ".knot-cache")) : undefined;
  }

  readFile(path: string): Decoded {
    this.noteState(path);
    try {
      const bytes = readUpToLimit(path);
      noteSourceRead(bytes.length);
      return decodeSource(path, bytes);
    } catch (error) {
      return { problem: explain(error) };
    }
  }

  listFolder(path: string): string[] | undefined {
    this.states.set(path, stateOf(path));
    try {
      return readdirSync(path);
    } catch {
      return undefined;
    }
  }

  identify(path: string): string {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  }

  sha256(text: string): string {
    // Loaded here, since a lone file has no cache and should not wait for it.
    return process.getBuiltinModule("node:crypto").hash("sha256", text);
  }

  noteState(path: string): void {
    this.states.set(path, stateOf(path));
  }

  /** Whether any file has been written, made or removed since it was asked for. */
  hasChanged(): boolean {
    return [...this.states].some(([path, state]) => stateOf(path) !== state);
  }
}

export function isSourceName(name: string): boolean {
  return /^[^.].*\.(sml|sig|fun|ml|knot)$/i.test(name);
}

function stateOf(path: string): string {
  try {
    const stats = statSync(path);
    // What a running program writes into a folder is no reason to run it again.
    if (stats.isDirectory()) return readdirSync(path).filter(isSourceName).join("/");
    const { ino, size, mtimeMs, ctimeMs } = stats;
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "absent";
  }
}

/** Of a file that is too large, or a stream that may never end, reads just enough to tell. */
export function readUpToLimit(path: string): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    return readOpenFile(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export function readOpenFile(descriptor: number): Uint8Array {
  const stats = fstatSync(descriptor);
  if (stats.isFile() && stats.size <= fileSizeLimit) return readFileSync(descriptor);
  const buffer = Buffer.allocUnsafe(fileSizeLimit + 1);
  let length = 0;
  for (let count = 1; count > 0 && length < buffer.length; length += count) {
    count = patiently(() => readSync(descriptor, buffer, length, buffer.length - length, null));
  }
  return buffer.subarray(0, length);
}

/** The library in `folder`. Its file stays open, so that only the pieces in use are read. */
export function openLibrary(folder: string, defaultInt?: DefaultInt): Library {
  const descriptor = openSync(join(folder, packName(defaultInt)), "r");
  return new Library((start, end) => {
    const buffer = Buffer.allocUnsafe(end - start);
    readSync(descriptor, buffer, 0, buffer.length, start);
    return buffer.toString("latin1");
  });
}
