import { basename, dirname, relative, sep } from "node:path";
import type { Compiled } from "@knotml/compiler";
import type { Request } from "../arguments.js";
import { filesImportedBy, locateFrom } from "../host/modules.js";
import { UsageError, type Status } from "../status.js";
import { refuseSourceFile, writeOutputs, type Output } from "./outputs.js";
import { report, type Workspace } from "./workspace.js";

export async function build(workspace: Workspace): Promise<Status> {
  const { request, compiler, host } = workspace;
  const { paths, options } = request;
  const output = outputOf(request);
  const compiled = compiler.compile(paths, {
    ...options,
    output: { ...options.output, locateModule: locateFrom(output) },
  });
  const status = report(workspace, compiled);
  if (compiled.javascript === undefined) return status;
  const files = await filesOf(compiled, output, options.output?.sourceMap ?? false);
  writeOutputs(files, [...host.states.keys(), ...filesImportedBy(compiled, output)]);
  return status;
}

/** Refuses a name that no build could be written to. */
export function outputOf({ output = "", options }: Request): string {
  refuseSourceFile(output);
  if (options.export !== undefined && !/\.m?js$/.test(output)) {
    throw new UsageError(`-o ${output}: a library's name should end in .mjs`);
  }
  return output;
}

/** The module comes last, so that whoever watches it finds the other files ready. */
async function filesOf(compiled: Compiled, output: string, hasMap: boolean): Promise<Output[]> {
  const { javascript = "", declarations } = compiled;
  const files: Output[] = [];
  if (declarations !== undefined)
    files.push([output.replace(/\.(m?)js$/, ".d.$1ts"), declarations]);
  if (!hasMap) return [...files, [output, javascript]];
  const { sourceMapOf } = await import("@knotml/compiler/source-map");
  const locate = (path: string): string =>
    relative(dirname(output), path).split(sep).map(encodeURIComponent).join("/");
  const link = `//# sourceMappingURL=${encodeURIComponent(basename(output))}.map\n`;
  const map = JSON.stringify({ ...sourceMapOf(compiled, locate), file: basename(output) });
  return [...files, [`${output}.map`, map], [output, javascript + link]];
}
