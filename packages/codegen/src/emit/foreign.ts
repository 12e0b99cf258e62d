/** The start of a library, and of a program that uses JavaScript. */
import type { Mentions } from "./body.js";
import type { Runtime } from "./runtime.js";

export interface ForeignOptions {
  /** Makes the output a library with these exports, which runs on its caller's stack. */
  readonly exports?: readonly string[];
  /** What the output calls a module. One that is a file is named by its URL from the project. */
  readonly locateModule?: (name: string) => string;
  /** Gathers `mappings`, and has each exception note the calls under way. */
  readonly sourceMap?: boolean;
}

/** The text around a program's `main`, and the pieces of the run time that it mentions. */
export interface Starter {
  readonly pieces: readonly string[];
  readonly before?: string;
  readonly after: string;
}

export function usesJavaScript(pieces: readonly string[]): boolean {
  return pieces.some((name) => name.startsWith("js_"));
}

/** The names of the modules, each with what the output calls it. */
function importsOf(
  modules: readonly string[],
  { locateModule }: ForeignOptions,
): [string, string][] {
  return modules.map((name) => [
    JSON.stringify(name),
    JSON.stringify(locateModule?.(name) ?? name),
  ]);
}

function objectOf(entries: readonly string[]): string {
  return entries.length === 0 ? "{}" : `{\n${entries.map((entry) => `  ${entry},\n`).join("")}}`;
}

/** The call that runs `main`, once the function named `load` has loaded its modules. */
export function launchWithEvents(
  main: string,
  modules: readonly string[],
  options: ForeignOptions,
  load: string,
): string {
  const loaders = importsOf(modules, options).map(([name, at]) => `${name}: () => ${load}(${at})`);
  return `launchWithEvents(${main}, ${objectOf(loaders)})`;
}

/** A library's imports are static, so that a bundler follows them. */
export function startLibrary(
  { pieces, modules }: Mentions,
  options: ForeignOptions,
  main: string,
): Starter {
  const { exports = [] } = options;
  const imports = importsOf(modules, options);
  const table = objectOf(imports.map(([name], index) => `${name}: $module${index}`));
  const quote = (name: string): string => (/^\w+$/.test(name) ? name : JSON.stringify(name));
  const locals = objectOf(exports.map((name, index) => `${quote(name)}: $${index}`));
  const names = objectOf(exports.map((name, index) => `$${index} as ${quote(name)}`));
  const waits = pieces.includes("stack_leave") && pieces.includes("runTopLevel");
  const loading = `${waits ? "await " : ""}loadLibrary(${main}, ${table})`;
  const load = `const ${locals} = ${loading};\nexport ${names};\n`;
  const mentions = (pattern: RegExp): boolean => pieces.some((name) => pattern.test(name));
  const preparations = [
    ...(mentions(/^stdout_|write/i) ? ["printToConsole"] : []),
    ...(mentions(/^(program_flushAtExit|stdout_write)$/) ? ["flushWithHost"] : []),
  ];
  return {
    pieces: [...preparations, "loadLibrary"],
    before: imports.map(([, at], index) => `import * as $module${index} from ${at};\n`).join(""),
    after: preparations.map((name) => `${name}();\n`).join("") + load,
  };
}

/** The run time in which every exception has a trace. */
export function withTraces(runtime: Runtime): Runtime {
  return {
    ...runtime,
    Exn: { code: "const Exn = TracedExn;", needs: ["TracedExn"] },
    bare: { code: "const bare = TracedExn.bare;", needs: ["TracedExn"] },
  };
}
