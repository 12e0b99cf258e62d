import { hasAmpleAddressSpace } from "@knotml/basis/internal";
import { importerFor } from "../host/modules.js";
import { complain } from "../host/streams.js";
import { restoreTiering } from "../host/tiering.js";
import { report, type Workspace } from "./workspace.js";

/** How a program ended. The message is in bytes. */
interface Outcome {
  readonly status: number;
  readonly message?: string;
}

export function run(workspace: Workspace): number {
  const { request, compiler } = workspace;
  const { paths, options, programArguments } = request;
  const compiled = compiler.compile(paths, {
    ...options,
    output: {
      target: hasAmpleAddressSpace() ? "node" : "portable",
      ...options.output,
      start: "thread",
    },
  });
  const status = report(workspace, compiled);
  if (compiled.javascript === undefined) return status;
  restoreTiering();
  process.argv = [process.execPath, paths[0] as string, ...programArguments];
  const program = new Function("importModule", compiled.javascript);
  const outcome = program(importerFor(paths[0] as string)) as Outcome | undefined;
  // A program that uses JavaScript may have callbacks to wait for, and sets its own status.
  if (!outcome) return Number(process.exitCode ?? status);
  if (outcome.message) complain(outcome.message, "latin1");
  return outcome.status;
}
