/** Installs the command outside the checkout, from its tarball and from git, and runs a program. */
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inPackages, root } from "./places.js";

const scratch = mkdtempSync(join(tmpdir(), "knot-install-"));

function run(cwd: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", 2] });
}

function checkInstall(name: string, specifier: string): void {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(join(folder, "sum.sml"), "val () = print (Int.toString (foldl op+ 0 [1, 2, 3]))");
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--loglevel=error", specifier);
  const knot = join(folder, "node_modules/.bin/knot");
  assert.equal(run(folder, knot, "run", "--verify", "sum.sml"), "6");
  console.log(`installed from ${name}, and ran a program`);
}

try {
  const tarball = run(scratch, "npm", "pack", "--silent", inPackages("cli")).trim();
  checkInstall("tarball", join(scratch, tarball));
  const commit = run(root, "git", "rev-parse", "HEAD").trim();
  checkInstall("git", `git+${pathToFileURL(root).href}#${commit}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
