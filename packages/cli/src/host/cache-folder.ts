import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { CacheStore } from "@knotml/compiler";
import { writeThenRename } from "./replace.js";

/** A folder with one file for each entry. A cache that cannot be read or written is just empty. */
export function cacheFolder(folder: string): CacheStore {
  return {
    read(name) {
      try {
        return readFileSync(join(folder, name), "utf8");
      } catch {
        return undefined;
      }
    },
    write(name, text) {
      try {
        const created = mkdirSync(folder, { recursive: true });
        if (created) writeFileSync(join(folder, ".gitignore"), "*\n");
        writeThenRename(join(folder, name), text);
      } catch {
        // The next build will do this work again.
      }
    },
  };
}
