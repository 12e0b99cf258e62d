/**
 * The entry point. Compiler and program run in one worker, since only a worker can have a stack
 * that holds millions of calls. This file is bundled alone, to keep the main thread's part short.
 */
import { writeSync } from "node:fs";
import { isMainThread, Worker } from "node:worker_threads";
import type * as Calc from "../calc/main.js";
import type * as Repl from "../repl/main.js";
import { Status } from "../status.js";
import { startBigStackWorker } from "./big-stack.js";
import { runBundle } from "./bundle.js";

function startWorker(): void {
  const worker = startBigStackWorker(__filename, { argv: process.argv.slice(2) });
  worker.on("exit", (status) => (process.exitCode ||= status));
}

/** A command with a bundle of its own, whose prompt needs the main thread's terminal. */
function runApart(bundle: string, args: string[]): Promise<number> {
  const load = process.getBuiltinModule("node:module").createRequire(__filename);
  return (load(bundle) as typeof Calc | typeof Repl).main(args);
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

function launch([command = "repl", ...args]: string[]): void {
  const wantsHelp = args.includes("--help") || args.includes("-h");
  if (command === "calc")
    void runApart("./calc.cjs", args).then((status) => (process.exitCode = status));
  else if (command === "repl" && !wantsHelp)
    void runApart("./repl.cjs", args).then((status) => process.exit(status));
  // Editors may add `--stdio` and options of their own.
  else if (command === "lsp" && !wantsHelp) startLanguageServer();
  else startWorker();
}

if (isMainThread) launch(process.argv.slice(2));
else runBundle(__dirname, process.argv.slice(2));
