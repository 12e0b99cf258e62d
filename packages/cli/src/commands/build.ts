import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { replaceFile } from "../host/replace.js";
import { explain } from "../host/system-errors.js";
import { UsageError, type Status } from "../status.js";
import { report, type Workspace } from "./workspace.js";

export function build({ request, compiler, host }: Workspace): Status {
  const output = request.output as string;
  if (/\.(sml|sig|fun|knot|mlb)$/i.test(output)) {
    throw new UsageError(`-o ${output} names a source file; the output should end in .mjs`);
  }
  const compiled = compiler.compile(request.paths, request.options);
  const status = report(request, compiled);
  if (compiled.javascript === undefined) return status;
  const identity = host.identify(output);
  if ([...host.states.keys()].some((path) => host.identify(path) === identity)) {
    throw new UsageError(`cannot write ${output}: it is one of the program's own files`);
  }
  try {
    mkdirSync(dirname(output), { recursive: true });
    replaceFile(output, compiled.javascript);
  } catch (error) {
    throw new UsageError(`cannot write ${output}: ${explain(error)}`);
  }
  return status;
}
