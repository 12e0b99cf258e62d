/** `knot calc`. This is the entry point of a bundle of its own. */
import { FileHost } from "../host/file-host.js";
import { say, standardOutput, write } from "../host/streams.js";
import { Status, UsageError } from "../status.js";
import { parseCalcRequest } from "./arguments.js";
import { help } from "./help.js";
import { prompt } from "./prompt.js";
import { Runner } from "./runner.js";

/** Runs the command on the arguments after `calc`, and returns its exit status. */
export async function main(args: string[]): Promise<Status> {
  try {
    return await calc(args);
  } catch (error) {
    if (error instanceof UsageError) {
      say(error.message);
      return Status.Usage;
    }
    say(`internal error: ${error instanceof Error ? error.stack : String(error)}`);
    say("this is a fault in Knot, not in your input; please report it");
    return Status.Fault;
  }
}

function calc(args: string[]): Status | Promise<Status> {
  if (args.includes("--help") || args.includes("-h")) {
    write(standardOutput, help);
    return Status.Success;
  }
  const request = parseCalcRequest(args);
  const runner = new Runner(request);
  if (request.path === undefined) return prompt(runner);
  const decoded = new FileHost([], false).readFile(request.path);
  if ("problem" in decoded) throw new UsageError(`cannot read ${request.path}: ${decoded.problem}`);
  runner.run(decoded.file);
  return runner.status;
}
