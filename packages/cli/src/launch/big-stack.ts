import { Worker, type WorkerOptions } from "node:worker_threads";
import { ampleLimits, hasAmpleAddressSpace, relaySignals } from "@knotml/basis/internal";
import { complain } from "../host/streams.js";
import { Status } from "../status.js";

/** Under `ulimit -v`. The stack still serves the compiler, and programs keep their frames short. */
const tightLimits = { stackSizeMb: 64, codeRangeSizeMb: 64 };

/** Starts a thread to compile and run programs in. Only a worker's stack can hold millions of calls. */
export function startBigStackWorker(filename: string, options: WorkerOptions): Worker {
  relaySignals();
  const worker = new Worker(filename, {
    ...options,
    resourceLimits: hasAmpleAddressSpace() ? ampleLimits : tightLimits,
    // Otherwise Node opens the standard streams here, and makes them non-blocking.
    stdout: true,
    stderr: true,
  });
  worker.on("error", (error: NodeJS.ErrnoException) => {
    const outOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
    complain(outOfMemory ? "out of memory" : `knot: internal error: ${error.stack}`);
    process.exitCode = outOfMemory ? Status.Failure : Status.Fault;
  });
  return worker;
}
