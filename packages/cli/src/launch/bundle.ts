/** Loads the bundled command with V8's code cache, which spares parsing it at every start. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";
import type * as Command from "../main.js";

/** The bundle starts with a comment this long, which holds its digest. So does its code cache. */
const stampLength = 32;

export function runBundle(folder: string, args: string[]): void {
  const filename = join(folder, "knot.cjs");
  const cachePath = join(folder, "knot.cache");
  const source = readFileSync(filename, "latin1");
  const stamp = Buffer.from(source.slice(0, stampLength), "latin1");
  const script = new Script(`(function (module, require) {${source}\n})`, {
    filename,
    cachedData: readCodeCache(cachePath, stamp),
  });
  const bundle = { exports: {} as typeof Command };
  script.runInThisContext()(bundle, require);
  void bundle.exports.main(args, folder).then((status) => {
    process.exitCode = status;
    // The build sets this for one run, so that the cache holds the functions that a run compiles.
    if (process.env["KNOT_WRITE_CODE_CACHE"]) {
      writeFileSync(cachePath, Buffer.concat([stamp, script.createCachedData()]));
    }
  });
}

/** V8 refuses a cache from another version of itself, but not one from another source. */
function readCodeCache(path: string, stamp: Buffer): Buffer | undefined {
  try {
    const bytes = readFileSync(path);
    return stamp.equals(bytes.subarray(0, stampLength)) ? bytes.subarray(stampLength) : undefined;
  } catch {
    return undefined;
  }
}
