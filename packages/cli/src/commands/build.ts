import { mkdirSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import type { Compiled } from "@knotml/compiler";
import { locateFrom } from "../host/modules.js";
import { replaceFile } from "../host/replace.js";
import { explain } from "../host/system-errors.js";
import { UsageError, type Status } from "../status.js";
import { report, type Workspace } from "./workspace.js";

export async function build({ request, compiler, host }: Workspace): Promise<Status> {
  const { paths, options } = request;
  const output = request.output as string;
  if (/\.(sml|sig|fun|knot|mlb)$/i.test(output)) {
    throw new UsageError(`-o ${output} names a source file; the output should end in .mjs`);
  }
  if (options.export !== undefined && !/\.m?js$/.test(output)) {
    throw new UsageError(`-o ${output}: a library's name should end in .mjs`);
  }
  const compiled = compiler.compile(paths, {
    ...options,
    output: { ...options.output, locateModule: locateFrom(output) },
  });
  const status = report(request, compiled);
  if (compiled.javascript === undefined) return status;
  const files = await filesOf(compiled, output, options.output?.sourceMap ?? false);
  const own = new Set([...host.states.keys()].map((path) => host.identify(path)));
  for (const [path] of files) {
    if (own.has(host.identify(path))) {
      throw new UsageError(`cannot write ${path}: it is one of the program's own files`);
    }
  }
  writeAll(files);
  return status;
}

/** The module comes last, so that whoever watches it finds the other files ready. */
async function filesOf(
  compiled: Compiled,
  output: string,
  hasMap: boolean,
): Promise<[path: string, text: string][]> {
  const { javascript = "", declarations } = compiled;
  const files: [string, string][] = [];
  if (declarations !== undefined)
    files.push([output.replace(/\.(m?)js$/, ".d.$1ts"), declarations]);
  if (!hasMap) return [...files, [output, javascript]];
  const { writeSourceMap } = await import("./source-map.js");
  const link = `//# sourceMappingURL=${encodeURIComponent(basename(output))}.map\n`;
  const map = writeSourceMap(compiled, output);
  return [...files, [`${output}.map`, map], [output, javascript + link]];
}

function writeAll(files: readonly (readonly [path: string, text: string])[]): void {
  const attempt = (path: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      throw new UsageError(`cannot write ${path}: ${explain(error)}`);
    }
  };
  // What can be foreseen is found before any file is replaced.
  for (const [path] of files.toReversed()) {
    attempt(path, () => {
      mkdirSync(dirname(path), { recursive: true });
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw isFolder;
    });
  }
  for (const [path, text] of files) attempt(path, () => replaceFile(path, text));
}

const isFolder = { code: "EISDIR" };
