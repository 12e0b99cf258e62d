/** `--watch`. Files are polled, which also sees one that is replaced, or that was missing. */
import type { ChildProcess } from "node:child_process";
import { join } from "node:path";
import { UnreadableFile } from "@knotml/compiler";
import { say } from "../host/streams.js";
import { check } from "./check.js";
import { report, type Workspace } from "./workspace.js";

const pollingInterval = 100;

/** Never ends. `args` is the whole command line. */
export async function watch(
  workspace: Workspace,
  args: string[],
  installation: string,
): Promise<never> {
  const { request, host } = workspace;
  for (;;) {
    host.states.clear();
    let program: ChildProcess | undefined;
    try {
      if (request.command === "check") check(workspace);
      else program = startProgram(workspace, args, installation);
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      say(error.message);
    }
    if (!program) say("waiting for a change");
    do await new Promise((resolve) => setTimeout(resolve, pollingInterval));
    while (!host.hasChanged());
    program?.removeAllListeners("exit").kill("SIGKILL");
  }
}

/** The program gets a process of its own, so that it can be stopped wherever it is. */
function startProgram(
  workspace: Workspace,
  args: string[],
  installation: string,
): ChildProcess | undefined {
  const { request, compiler } = workspace;
  const checked = compiler.check(request.paths, request.options);
  // If there is a program to run, that process prints the warnings.
  report(request, checked.accepted ? { ...checked, diagnostics: [] } : checked);
  if (!checked.accepted) return undefined;
  const own = args.length - request.programArguments.length;
  const once = args.filter((word, index) => index >= own || !/^--(watch|verbose)$/.test(word));
  return process
    .getBuiltinModule("node:child_process")
    .spawn(process.execPath, [join(installation, "launch.cjs"), ...once], { stdio: "inherit" })
    .on("exit", (status, signal) => say(`ended with ${status ?? signal}; waiting for a change`));
}
