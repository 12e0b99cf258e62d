/** `knot repl`. This file is bundled apart, and is run by both threads. */
import { parentPort, workerData } from "node:worker_threads";
import { parseRequest } from "../arguments.js";
import { reportUsageError } from "../host/streams.js";
import { startBigStackWorker } from "../launch/big-stack.js";
import { Status, UsageError } from "../status.js";
import { Evaluator, type Setup } from "./evaluator.js";
import type { Reply, Request } from "./messages.js";
import { Prompt, type Line } from "./prompt.js";

declare const KNOT_VERSION: string;

/** When a script that Ctrl-C can stop returns, Node makes the signal fatal again. */
function listenAgainForCtrlC(): void {
  const listeners = process.listeners("SIGINT");
  process.removeAllListeners("SIGINT");
  for (const listener of listeners) process.on("SIGINT", listener);
}

function startEvaluator(setup: Setup): Line {
  const worker = startBigStackWorker(__filename, { workerData: setup });
  worker.on("exit", () => process.exit(process.exitCode ?? Status.Fault));
  // Replies come in the order of the requests.
  const waiting: ((reply: Reply) => void)[] = [];
  worker.on("message", (reply: Reply | "waiting") =>
    reply === "waiting" ? listenAgainForCtrlC() : waiting.shift()?.(reply),
  );
  return {
    ask: (request) =>
      new Promise((resolve) => {
        waiting.push(resolve);
        worker.postMessage(request);
      }),
    interrupt: () => {
      Atomics.store(setup.stopFlag, 0, 1);
      worker.postMessage("interrupt");
    },
  };
}

/** Gives the exit status. */
export async function main(args: readonly string[]): Promise<number> {
  try {
    const { paths, options, defaultInt } = parseRequest("repl", args);
    const banner = `Knot ${KNOT_VERSION}. End a phrase with ; and leave with Ctrl-D.\n`;
    const stopFlag = new Int32Array(new SharedArrayBuffer(4));
    return await new Prompt(startEvaluator({ options, defaultInt, stopFlag })).run(paths, banner);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return reportUsageError(error);
  }
}

if (parentPort) {
  const setup = workerData as Setup;
  const evaluator = new Evaluator(__dirname, setup);
  let answered = Promise.resolve();
  parentPort.on("message", (request: Request | "interrupt") => {
    if (request === "interrupt") {
      Atomics.store(setup.stopFlag, 0, 0);
      return evaluator.waiting.interrupt();
    }
    answered = answered.then(async () => parentPort?.postMessage(await evaluator.answer(request)));
  });
}
