/**
 * The entry point. Compiler and program run in one worker, since only a worker can have a stack
 * that holds millions of calls. This file is bundled alone, to keep the main thread's part short.
 */
import { isMainThread, Worker } from "node:worker_threads";
import type * as Calc from "../calc/main.js";
import { say } from "../host/streams.js";
import type * as Repl from "../repl/main.js";
import { Status } from "../status.js";
import { startBigStackWorker } from "./big-stack.js";
import { runBundle } from "./bundle.js";
import { followSupervisor, supervisedFlag, Supervisor, type Order } from "./supervisor.js";

function startWorker(argv: string[]): Worker {
  const worker = startBigStackWorker(__filename, { argv });
  return worker.on("exit", (status) => (process.exitCode ||= status));
}

function startCommand(argv: string[]): void {
  const worker = startWorker(argv);
  if (!argv.includes("--watch") || argv.slice(0, argv.indexOf("--watch")).includes("--")) return;
  const supervisor = new Supervisor(__filename);
  worker.on("message", (order: Order) => supervisor.obey(order));
  worker.on("exit", () => supervisor.obey({ run: undefined }));
}

function startSupervised(argv: string[]): void {
  followSupervisor();
  startWorker(argv);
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
    say(`internal error: ${error.stack}`);
    process.exit(Status.Fault);
  });
  worker.on("exit", (status) => process.exit(status));
}

function launch([command = "repl", ...args]: string[]): void {
  const wantsHelp = args.includes("--help") || args.includes("-h");
  if (command === "calc") void runApart("./calc.cjs", args).then((status) => process.exit(status));
  else if (command === "repl" && !wantsHelp)
    void runApart("./repl.cjs", args).then((status) => process.exit(status));
  // Editors may add `--stdio` and options of their own.
  else if (command === "lsp" && !wantsHelp) startLanguageServer();
  else if (command === supervisedFlag) startSupervised(args);
  else startCommand([command, ...args]);
}

if (isMainThread) launch(process.argv.slice(2));
else runBundle(__dirname, process.argv.slice(2));
