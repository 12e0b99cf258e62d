import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { bundle } from "./bundle.js";
import type { LibraryJob, LibraryOutcome } from "./library-worker.js";
import { digest, inPackages, install, readFolder, readIfPresent, scratch } from "./places.js";
import { buildRuntime } from "./runtime.js";

/** Elaborates and erases the Basis and the other libraries, unless that is already done. */
export async function buildLibraryPack(verify: boolean, compiler: string): Promise<LibraryOutcome> {
  const runtime = (await buildRuntime()) as LibraryJob["runtime"];
  const worker = await bundle("tools/build/library-worker.ts");
  const files = readFolder(inPackages("basis/sml"), /\.(sml|sig|fun|knot|mlb)$/);
  const version = digest(compiler, worker, runtime, [...files]);

  const stampPath = join(scratch, "library.stamp");
  const packPath = join(scratch, "library.pack");
  const stamp = readIfPresent(stampPath);
  const current = stamp === `${version} true` || stamp === `${version} ${verify}`;
  const pack = current ? readIfPresent(packPath) : undefined;
  if (pack) return { pack, problems: "" };

  const outcome = await runWorker(worker, { files, runtime, version, verify });
  if (outcome.problems === "") {
    install(stampPath, "");
    install(packPath, outcome.pack);
    install(stampPath, `${version} ${verify}`);
  }
  return outcome;
}

async function runWorker(code: string, job: LibraryJob): Promise<LibraryOutcome> {
  const path = join(scratch, "library-worker.cjs");
  install(path, code);
  const resourceLimits = { stackSizeMb: 256, maxYoungGenerationSizeMb: 256 };
  const worker = new Worker(path, { workerData: job, resourceLimits, execArgv: [] });
  const [outcome] = (await once(worker, "message")) as [LibraryOutcome];
  return outcome;
}
