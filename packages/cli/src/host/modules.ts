/** Finds the modules that `_import` names. One that is a file has a URL from the working folder. */
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { constants, Script } from "node:vm";
import type { Checked } from "@knotml/compiler";

function fileOf(name: string): URL | undefined {
  return /^\.{0,2}\//.test(name) ? new URL(name, pathToFileURL(`.${sep}`)) : undefined;
}

/** The files that a program's imports lead to. Packages are looked for beside `place`. */
export function filesImportedBy({ imports }: Checked, place: string): string[] {
  return imports.flatMap(({ file, specifier }) => {
    try {
      if (/^(\.{0,2}\/|file:)/.test(specifier)) {
        return fileURLToPath(new URL(specifier, pathToFileURL(file)));
      }
      const { createRequire, isBuiltin } = process.getBuiltinModule("node:module");
      return isBuiltin(specifier) ? [] : createRequire(resolve(place)).resolve(specifier);
    } catch {
      return []; // It names no file here. The program will say so when it starts.
    }
  });
}

/** What a built module at `output` must call an import. */
export function locateFrom(output: string): (name: string) => string {
  return (name) => {
    const file = fileOf(name);
    if (!file) return name;
    const folder = pathToFileURL(dirname(resolve(output))).pathname;
    const path = relative(folder, file.pathname).replaceAll(sep, "/");
    return (path.startsWith("../") ? path : `./${path}`) + file.search + file.hash;
  };
}

/** Packages are found beside the program. */
export function importerFor(source: string): (name: string) => Promise<unknown> {
  return (name) => importFrom(source, fileOf(name)?.href ?? name);
}

/** Imports as a module in the place of `source` would. */
export function importFrom(source: string, specifier: string): Promise<unknown> {
  const script = new Script("(name) => import(name)", {
    filename: resolve(source),
    importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
  });
  const load = script.runInThisContext() as (name: string) => Promise<unknown>;
  // Node would warn, on the program's standard error, that this loader is experimental.
  const { emitWarning } = process;
  process.emitWarning = () => undefined;
  try {
    return load(specifier);
  } finally {
    process.emitWarning = emitWarning;
  }
}
