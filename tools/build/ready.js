/**
 * `npm start`, `npm run playground` and `npm test`: installs the dependencies if they are out of
 * date, and has Nx build the rest. It is plain JavaScript because it must run before `npm install`.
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

const nx = [process.env.npm_execpath, "exec", "--no", "--", "nx"];

/** Nx's report is shown only if the build fails. */
function buildQuietly(target) {
  const options = { cwd: root, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] };
  const args = [...nx, "run", target, "--outputStyle=static-failures-only"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  if (status === 0) return;
  console.error(stdout + stderr);
  process.exit(status ?? 1);
}

const [program, ...args] = process.argv.slice(2);
if (program === "knot") {
  buildQuietly("@knotml/cli:bundle");
  const knot = join(root, "packages/cli/bin/knot.cjs");
  runNode([knot, ...args], { cwd: process.env.INIT_CWD, stdio: "inherit" });
} else if (program === "playground") {
  buildQuietly("@knotml/compiler:pack");
  runNpm("start", "--silent", "--workspace=packages/playground", "--", ...args);
} else {
  const targets = ["run-many", "--targets=build,verify,test", ...args];
  runNode([...nx, ...targets], { cwd: root, stdio: "inherit" });
}
