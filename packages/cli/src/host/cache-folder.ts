import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { CacheStore } from "@knotml/compiler";
import { writeThenRename } from "./replace.js";

/** A folder with a compressed file for each entry. One that cannot be read or written is empty. */
export function cacheFolder(folder: string): CacheStore {
  // Loaded here, since a lone file has no cache and should not wait for it.
  const { gunzipSync, gzipSync, constants } = process.getBuiltinModule("node:zlib");
  return {
    read(name) {
      try {
        return gunzipSync(readFileSync(join(folder, name))).toString();
      } catch {
        return undefined;
      }
    },
    write(name, text) {
      try {
        const created = mkdirSync(folder, { recursive: true });
        if (created) writeFileSync(join(folder, ".gitignore"), "*\n");
        writeThenRename(join(folder, name), gzipSync(text, { level: constants.Z_BEST_SPEED }));
      } catch {
        // The next build will do this work again.
      }
    },
  };
}
