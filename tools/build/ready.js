/**
 * Installs and builds whatever is missing or out of date, for `npm start` and `npm test`. Given
 * `knot ARG…` or `playground ARG…`, it then runs that. It is plain JavaScript because it must run
 * before `npm install`.
 */
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "../..");

function runNode(args, options) {
  const { status } = spawnSync(process.execPath, args, options);
  if (status !== 0) process.exit(status ?? 1);
}

/** What npm prints goes to standard error, so that standard output is the program's own. */
function runNpm(...args) {
  runNode([process.env.npm_execpath, ...args], { cwd: root, stdio: ["ignore", 2, 2] });
}

/** npm writes its own copy of the lock file at the end of each install. */
function isInstalled() {
  const installed = join(root, "node_modules/.package-lock.json");
  const changedAt = (path) => statSync(path).mtimeMs;
  return (
    existsSync(installed) &&
    changedAt(installed) + 5000 >= changedAt(join(root, "package-lock.json"))
  );
}

if (!isInstalled())
  runNpm("install", "--ignore-scripts", "--no-save", "--include=dev", "--loglevel=error");

const [program, ...args] = process.argv.slice(2);
if (program === "knot") {
  runNpm("run", "--silent", "build:fast");
  const knot = join(root, "packages/cli/bin/knot.cjs");
  runNode([knot, ...args], { cwd: process.env.INIT_CWD, stdio: "inherit" });
} else if (program === "playground") {
  runNpm("run", "--silent", "build:fast");
  runNpm("start", "--silent", "--workspace=packages/playground", "--", ...args);
} else {
  runNpm("run", "--silent", "build");
}
