import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { inPackages, root } from "../build/places.js";

type Ranges = Readonly<Record<string, string>>;

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly exports?: Record<string, Record<string, string> | string>;
  readonly bin?: Record<string, string>;
  readonly dependencies?: Ranges;
  readonly devDependencies?: Ranges;
}

export const scope = "@knotml/";

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}

/** The folder names of all the packages, and of those that are published. */
export const workspaces = readdirSync(inPackages()).filter((name) =>
  existsSync(inPackages(name, "package.json")),
);
export const published = workspaces.filter((name) => !readManifest(inPackages(name)).private);

/** The folder names of the workspace's own packages among some dependencies. */
export function ownPackages(ranges: Ranges = {}): string[] {
  const names = Object.keys(ranges).filter((name) => name.startsWith(scope));
  return names.map((name) => name.slice(scope.length));
}

/** The packages that one imports, whether they are installed with it or bundled into it. */
export function importedBy(name: string): string[] {
  const { dependencies, devDependencies } = readManifest(inPackages(name));
  return ownPackages({ ...dependencies, ...devDependencies });
}

/** A package, with all that it imports, however indirectly. */
export function reachedFrom(name: string): Set<string> {
  const reached = new Set([name]);
  for (const each of reached) for (const next of importedBy(each)) reached.add(next);
  return reached;
}

/** Nx's and npm's variables describe the task in hand, and would mislead the commands that it runs. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(NX_|FORCE_COLOR$|INIT_CWD$|npm_(?!config_)|npm_config_local_prefix$)/.test(name),
  ),
);

/** Runs a command and gives its standard output. If it fails, the error holds all that it printed. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    const { message, stdout = "" } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout}`);
  }
}

/** One of the repository's own development tools. */
export function tool(name: string): string {
  return join(root, "node_modules/.bin", name);
}
