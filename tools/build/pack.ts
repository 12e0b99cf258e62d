/**
 * Elaborates and erases the Basis and the other libraries, into one pack for each type of `int`.
 * With `--verify` it has the kernel check them instead, and writes nothing.
 */
import { once } from "node:events";
import { parseArgs } from "node:util";
import { Worker } from "node:worker_threads";
import { runtime } from "@knotml/basis/runtime";
import { defaultInts } from "../../packages/compiler/src/library/packs.js";
import { bundle } from "./bundle.js";
import type { PackJob, PackOutcome } from "./pack-worker.js";
import { digest, inPackages, install, readFolder } from "./places.js";

async function runWorker(code: string, job: PackJob): Promise<PackOutcome> {
  const resourceLimits = { stackSizeMb: 256, maxYoungGenerationSizeMb: 256 };
  const worker = new Worker(code, { eval: true, workerData: job, resourceLimits, execArgv: [] });
  const [outcome] = (await once(worker, "message")) as [PackOutcome];
  return outcome;
}

const { verify = false } = parseArgs({ options: { verify: { type: "boolean" } } }).values;
const [compiler, worker] = await Promise.all([
  bundle("packages/compiler/src/index.ts"),
  bundle("tools/build/pack-worker.ts"),
]);
const files = readFolder(inPackages("basis/sml"), /\.(sml|sig|fun|knot|mlb)$/);

// Users' caches are keyed by this, so it covers the whole compiler, not only what makes the pack.
const version = digest(compiler, runtime, [...files]);

await Promise.all(
  defaultInts.map(async (defaultInt) => {
    const job = { files, runtime, version, verify, defaultInt };
    const { name, pack, problems } = await runWorker(worker, job);
    if (problems !== "") {
      console.error(`${problems}the library has problems when \`int\` is ${defaultInt}`);
      process.exitCode = 1;
    } else if (!verify) {
      install(inPackages(`compiler/generated/${name}`), pack);
    }
  }),
);
