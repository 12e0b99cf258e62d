/** Builds each case once, and runs it under Node, Deno and Bun, which must be on the path. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { knotCommand } from "../benchmark/systems.js";

const hosts = [[process.execPath], ["deno", "run", "--allow-all"], ["bun"]] as const;

const ours = ["../../packages/compiler/test/cases/control", "programs"].map((folder) =>
  resolve(import.meta.dirname, folder),
);

/** The programs in a folder that have their output beside them, and no line to be refused. */
function casesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((name) => resolve(folder, name))
    .filter((path) => /\.(sml|knot|mlb|cm)$/.test(path) && existsSync(outputOf(path)))
    .filter((path) => path.endsWith(".mlb") || !existsSync(path.replace(/\.\w+$/, ".mlb")))
    .filter((path) => !readFileSync(path, "latin1").includes("(* rejected"));
}

function outputOf(path: string): string {
  return path.replace(/\.\w+$/, ".out");
}

/** What went wrong, if anything did. */
function attempt(
  [command = "", ...args]: readonly string[],
  expected?: string,
): string | undefined {
  const ended = spawnSync(command, args, { cwd: scratch, encoding: "latin1", timeout: 120_000 });
  if (ended.error) return ended.error.message;
  if (ended.status !== 0) return `status ${ended.status}: ${ended.stderr.split("\n")[0]}`;
  return expected === undefined || ended.stdout === expected ? undefined : "another output";
}

function problemsOf(path: string): string[] {
  const built = join(scratch, "main.mjs");
  const refusal = attempt([...knotCommand, "build", "--no-cache", path, "-o", built]);
  if (refusal) return [`knot build: ${refusal}`];
  return hosts.flatMap((host) => {
    const problem = attempt([...host, built], readFileSync(outputOf(path), "latin1"));
    return problem ? [`${host[0]}: ${problem}`] : [];
  });
}

const folders = process.argv.length > 2 ? process.argv.slice(2) : ours;
const scratch = mkdtempSync(join(tmpdir(), "knot-hosts-"));
try {
  const cases = folders.flatMap(casesIn);
  const failed = cases.filter((path) => {
    const problems = problemsOf(path);
    for (const problem of problems) console.log(`${path}: ${problem}`);
    return problems.length > 0;
  });
  console.log(`${cases.length - failed.length} of ${cases.length} programs agree on all hosts`);
  process.exitCode = failed.length > 0 || cases.length === 0 ? 1 : 0;
} finally {
  rmSync(scratch, { recursive: true });
}
