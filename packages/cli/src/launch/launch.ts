/**
 * The entry point. Compiler and program run in one worker, since only a worker can have a stack
 * that holds millions of calls. This file is bundled alone, to keep the main thread's part short.
 */
import { writeSync } from "node:fs";
import { isMainThread, Worker } from "node:worker_threads";
import type * as Calc from "../calc/main.js";
import { Status } from "../status.js";
import { runBundle } from "./bundle.js";

function startWorker(): void {
  // Every minor collection scans the whole stack, so deep recursion needs them to be rare.
  const youngGeneration = "--min-semi-space-size=128 --max-semi-space-size=128";
  process.getBuiltinModule("node:v8").setFlagsFromString(youngGeneration);
  const worker = new Worker(__filename, {
    argv: process.argv.slice(2),
    resourceLimits: { stackSizeMb: 1024, maxOldGenerationSizeMb: 8192 },
    // Otherwise Node opens the standard streams here, and makes them non-blocking.
    stdout: true,
    stderr: true,
  });
  worker.on("error", (error: NodeJS.ErrnoException) => {
    const outOfMemory = error.code === "ERR_WORKER_OUT_OF_MEMORY";
    writeSync(2, outOfMemory ? "out of memory\n" : `knot: internal error: ${error.stack}\n`);
    process.exitCode = outOfMemory ? Status.Failure : Status.Fault;
  });
  worker.on("exit", (status) => (process.exitCode ||= status));
}

/** The calculi have a bundle of their own, and their prompt needs the main thread's terminal. */
function startCalculus(): void {
  const load = process.getBuiltinModule("node:module").createRequire(__filename);
  const { main } = load("./calc.cjs") as typeof Calc;
  void main(process.argv.slice(3)).then((status) => (process.exitCode = status));
}

/** The server has a bundle of its own too. It talks through this thread's streams. */
function startLanguageServer(): void {
  const worker = new Worker(`${__dirname}/lsp.cjs`, {
    stdin: true,
    resourceLimits: { stackSizeMb: 1024 },
  });
  if (worker.stdin) process.stdin.pipe(worker.stdin);
  worker.on("error", (error) => {
    writeSync(2, `knot: internal error: ${error.stack}\n`);
    process.exit(Status.Fault);
  });
  worker.on("exit", (status) => process.exit(status));
}

/** Editors may add `--stdio` and options of their own. */
function wantsLanguageServer([command, ...rest]: readonly string[]): boolean {
  return command === "lsp" && !rest.some((word) => word === "--help" || word === "-h");
}

if (!isMainThread) runBundle(__dirname, process.argv.slice(2));
else if (process.argv[2] === "calc") startCalculus();
else if (wantsLanguageServer(process.argv.slice(2))) startLanguageServer();
else startWorker();
