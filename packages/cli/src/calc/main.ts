/** `knot calc`. This is the entry point of a bundle of its own. */
import { findCalculus } from "@knotml/calculi";
import { latexFrame, type SourceFile } from "@knotml/source";
import { FileHost } from "../host/file-host.js";
import { reportUsageError, say, standardOutput, write } from "../host/streams.js";
import { Status, UsageError } from "../status.js";
import { parseCalcRequest } from "./arguments.js";
import { help, helpOn } from "./help.js";
import { prompt } from "./prompt.js";
import { Runner } from "./runner.js";

/** Runs the command on the arguments after `calc`, and returns its exit status. */
export async function main(args: string[]): Promise<Status> {
  try {
    return await calc(args);
  } catch (error) {
    if (error instanceof UsageError) return reportUsageError(error);
    say(`internal error: ${error instanceof Error ? error.stack : String(error)}`);
    say("this is a fault in Knot, not in your input; please report it");
    return Status.Fault;
  }
}

async function calc(args: string[]): Promise<Status> {
  if (args.includes("--help") || args.includes("-h")) {
    const calculus = findCalculus(args[0] ?? "");
    write(standardOutput, calculus ? helpOn(calculus) : help);
    return Status.Success;
  }
  const request = parseCalcRequest(args);
  const files = request.paths.map(readFile);
  const runner = new Runner(request);
  const frame = request.options.derivations === "latex" ? latexFrame : { start: "", end: "" };
  write(standardOutput, frame.start);
  for (const file of files) runner.run(file);
  const status = files.length === 0 ? await prompt(runner) : runner.status;
  write(standardOutput, frame.end);
  return status;
}

function readFile(path: string): SourceFile {
  const decoded = new FileHost([], false).readFile(path);
  if ("problem" in decoded) throw new UsageError(`cannot read ${path}: ${decoded.problem}`);
  return decoded.file;
}
