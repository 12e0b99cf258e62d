import { execFile } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { inPackages, root } from "../build/places.js";

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly exports?: Record<string, Record<string, string>>;
  readonly bin?: Record<string, string>;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;
}

/** The folder names of all the packages, and of those that are published. */
export const workspaces = readdirSync(inPackages());
export const published = workspaces.filter((name) => !readManifest(inPackages(name)).private);

/** Runs a command and gives its standard output. If it fails, the error holds all that it printed. */
export async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  try {
    return (await promisify(execFile)(command, args, { cwd, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    const { message, stdout = "" } = error as Error & { stdout?: string };
    throw new Error(`${message}\n${stdout}`);
  }
}

/** One of the repository's own development tools. */
export function tool(name: string): string {
  return join(root, "node_modules/.bin", name);
}
