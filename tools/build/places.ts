import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

export const root = join(import.meta.dirname, "../..");

export function inPackages(...parts: string[]): string {
  return join(root, "packages", ...parts);
}

/** The files under a folder whose names match, by their paths with `/`, in order. */
export function readFolder(folder: string, pattern: RegExp): Map<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const paths = names.filter((name) => pattern.test(name)).map((name) => name.replaceAll(sep, "/"));
  return new Map(paths.sort().map((path) => [path, readFileSync(join(folder, path), "utf8")]));
}

export function digest(...inputs: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(inputs)).digest("hex").slice(0, 24);
}

/** Writes in one step, since `knot` may be running while it is rebuilt. */
export function install(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = `${path}.${process.pid}`;
  writeFileSync(draft, content);
  renameSync(draft, path);
}
