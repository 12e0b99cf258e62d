import type { Decoded } from "@knotml/source";

/** All that the compiler knows of the world. Paths are written with `/`. */
export interface Host {
  /** The file must carry `path` as its name. */
  readFile(path: string): Decoded;
  /** A name that is the same for all paths to one file. By default, the path itself. */
  identify?(path: string): string;
  /** The SHA-256 of a text's UTF-8, in hexadecimal. The compiler's own is slower than Node's. */
  sha256?(text: string): string;
  /** The names in a folder. Absent if `path` is no folder. */
  listFolder?(path: string): readonly string[] | undefined;
  /** Where checked files are kept between runs. */
  readonly cache?: CacheStore | undefined;
}

/** Texts by name. A store may lose, damage or mix them up: the compiler checks what it reads. */
export interface CacheStore {
  read(name: string): string | undefined;
  write(name: string, text: string): void;
}

/** A host whose files are texts in memory, by path. */
export function memoryHost(files: Readonly<Record<string, string>>, cache?: CacheStore): Host {
  return {
    readFile: (name) =>
      Object.hasOwn(files, name)
        ? { file: { name, text: files[name] as string } }
        : { problem: "there is no such file" },
    cache,
  };
}
