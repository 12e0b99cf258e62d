/** Finds the modules that `_import` names. One that is a file has a URL from the working folder. */
import { dirname, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { constants, Script } from "node:vm";

function fileOf(name: string): URL | undefined {
  return /^\.{0,2}\//.test(name) ? new URL(name, pathToFileURL(`.${sep}`)) : undefined;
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

/** Imports as a module in the place of `source` would, so packages are found beside the program. */
export function importerFor(source: string): (name: string) => Promise<unknown> {
  return (name) => {
    const script = new Script("(name) => import(name)", {
      filename: resolve(source),
      importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER,
    });
    const load = script.runInThisContext() as (name: string) => Promise<unknown>;
    // Node would warn, on the program's standard error, that this loader is experimental.
    const { emitWarning } = process;
    process.emitWarning = () => undefined;
    try {
      return load(fileOf(name)?.href ?? name);
    } finally {
      process.emitWarning = emitWarning;
    }
  };
}
