/** `--watch`. Files are polled, which also sees one that is replaced, or that was missing. */
import { parentPort } from "node:worker_threads";
import { UnknownStructure, UnreadableFile } from "@knotml/compiler";
import { filesImportedBy } from "../host/modules.js";
import { say } from "../host/streams.js";
import type { Order } from "../launch/supervisor.js";
import { Status, UsageError } from "../status.js";
import { build, outputOf } from "./build.js";
import { check } from "./check.js";
import { report, type Workspace } from "./workspace.js";

const pollingInterval = 100;

/** Never ends. `args` is the whole command line. */
export async function watch(workspace: Workspace, args: string[]): Promise<never> {
  const { request, host } = workspace;
  if (request.command === "build") outputOf(request);
  for (;;) {
    host.states.clear();
    let isRunning = false;
    try {
      if (request.command === "check") check(workspace);
      else if (request.command === "build") await rebuild(workspace);
      else isRunning = startProgram(workspace, args);
    } catch (error) {
      if (!(error instanceof UnreadableFile || error instanceof UnknownStructure)) throw error;
      workspace.progress.end();
      say(error.message);
    }
    if (!isRunning) say("waiting for a change");
    do await new Promise((resolve) => setTimeout(resolve, pollingInterval));
    while (!host.hasChanged());
    if (isRunning) order({ run: undefined });
  }
}

/** If the program is rejected, or an output cannot be written, the last build stays. */
async function rebuild(workspace: Workspace): Promise<void> {
  try {
    if ((await build(workspace)) === Status.Success) say(`built ${workspace.request.output}`);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    say(error.message);
  }
}

/** Tells whether there is a program to run. */
function startProgram(workspace: Workspace, args: string[]): boolean {
  const { request, compiler, host } = workspace;
  const checked = compiler.check(request.paths, request.options);
  // If there is a program to run, that process prints the warnings.
  report(workspace, checked.accepted ? { ...checked, diagnostics: [] } : checked);
  if (!checked.accepted) return false;
  for (const path of filesImportedBy(checked, request.paths[0] as string)) host.noteState(path);
  const own = args.length - request.programArguments.length;
  order({ run: args.filter((word, index) => index >= own || !/^--(watch|verbose)$/.test(word)) });
  return true;
}

function order(message: Order): void {
  parentPort?.postMessage(message);
}
