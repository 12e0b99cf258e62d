/** How the compiler's time and memory grow with its input, and how it compares with Poly/ML's. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { bestOf, inTurns, measure } from "../benchmark/measure.js";
import type { Measurement, Setting } from "../benchmark/measure.js";
import { knotCommand } from "../benchmark/systems.js";
import { bodies, groupOfFiles, hotLoop, hotLoopInLargeGroup, member } from "./programs.js";
import { nestedGroups, series, wideSignatures, type Body, type Files } from "./programs.js";
import { reportProject } from "./project.js";
import { ratio, rowsHolding } from "./report.js";

const usage = `Usage: npm run scaling -- [PROJECT.mlb] [OPTIONS] [-- ARGUMENTS]

With no project, compiles generated programs of two sizes, and prints ratios of CPU time and peak
memory. With one, times a copy of it: checking, beside Poly/ML, the cache, and a run after an edit.
The program is run with the ARGUMENTS, which should make it end at once.

  --runs N        takes the quickest of N runs (default: 3)
  --only TEXT     measures only the rows whose names hold TEXT
  --poly SCRIPT   what Poly/ML compiles, in the project's folder (default: the sources in order)`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    only: { type: "string", default: "" },
    poly: { type: "string" },
    help: { type: "boolean" },
  },
});

const row = rowsHolding(options.only);
const runs = Math.max(1, Number(options.runs) || 1);
const scratch = mkdtempSync(join(tmpdir(), "knot-scaling-"));
const output = join(scratch, "out.mjs");

interface Project extends Setting {
  readonly entry: string;
}

function place(files: Files): Project {
  const folder = join(scratch, "program");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return { folder, scratch, timeoutSeconds: 300, entry: Object.keys(files)[0] ?? "" };
}

const modes = {
  check: ["check", "--no-cache"],
  verify: ["check", "--no-cache", "--verify"],
  build: ["build", "--no-cache", "-o", output],
};

function compile(mode: keyof typeof modes, project: Project): Measurement {
  return bestOf(runs, [...knotCommand, ...modes[mode], project.entry], project);
}

function growth(small: Files, large: Files): string[] {
  return (["check", "verify", "build"] as const).map((mode) => {
    const before = compile(mode, place(small));
    return ratio(mode, compile(mode, place(large)), before);
  });
}

const cachedCommands = { check: ["check"], run: ["run"], build: ["build", "-o", output] };

/** A command with an empty cache, and then after an edit to one sealed body. */
function coldAndWarm(
  command: keyof typeof cachedCommands,
  body: Body,
): Record<"cold" | "warm", Measurement> {
  const size = 200;
  const project = place(groupOfFiles(size, body));
  const run = (): Measurement =>
    measure([...knotCommand, ...cachedCommands[command], project.entry], project);
  return inTurns(runs, {
    cold() {
      rmSync(join(project.folder, ".knot-cache"), { recursive: true, force: true });
      return run();
    },
    warm(round) {
      writeFileSync(join(project.folder, "m7.sml"), member(7, size, body, round + 2));
      return run();
    },
  });
}

function afterAnEdit(body: Body): string[] {
  const check = coldAndWarm("check", body);
  const run = coldAndWarm("run", body);
  const build = coldAndWarm("build", body);
  return [
    ratio("run, over a cold run", run.warm, run.cold),
    ratio("run, over a cold build", run.warm, build.cold),
    ratio("check, over a cold check", check.warm, check.cold),
    ratio("build, over a cold build", build.warm, build.cold),
  ];
}

function runLoop(acrossMembers: boolean): Measurement {
  const project = place(hotLoop(acrossMembers));
  measure([...knotCommand, ...modes.build, "--safe-recursion", project.entry], project);
  return bestOf(runs, [process.execPath, output], project);
}

/** Each command runs once beforehand, so that both find their code in the cache. */
function loopInChunks(): string {
  const project = place(hotLoopInLargeGroup());
  const run = (...flags: string[]): Measurement =>
    measure([...knotCommand, "run", ...flags, project.entry], project);
  const commands = { chunks: () => run(), whole: () => run("--whole-program") };
  inTurns(1, commands);
  const { chunks, whole } = inTurns(runs, commands);
  return ratio("in chunks, over whole", chunks, whole);
}

function besideSmlnj(files: Files): string[] {
  const project = place(files);
  const knot = (...args: string[]): Measurement =>
    measure([...knotCommand, ...args, project.entry], project);
  const { smlnj, check, run } = inTurns(runs, {
    smlnj: () => measure(["sml", project.entry], project),
    check: () => knot("check"),
    run: () => knot("run", "--verify"),
  });
  return [ratio("check, over SML/NJ", check, smlnj), ratio("run --verify, over it", run, smlnj)];
}

function reportGenerated(): void {
  for (const { name, size, generate } of series) {
    row(`${name}: ${10 * size} over ${size}`, () => growth(generate(size), generate(10 * size)));
  }
  row("100 functors over wide signatures", () => besideSmlnj(wideSignatures(100)));
  row("nested groups: 12 deep over 6", () => growth(nestedGroups(6), nestedGroups(12)));
  for (const body of bodies) {
    row(`one sealed body of 200 changed, with ${body}`, () => afterAnEdit(body));
  }
  row("a hot loop across a group", () => [
    ratio("over one structure", runLoop(true), runLoop(false)),
    loopInChunks(),
  ]);
}

try {
  const [project, ...programArguments] = positionals;
  const polyScript = options.poly && resolve(options.poly);
  const settings = { runs, scratch, polyScript, programArguments };
  if (options.help) console.log(usage);
  else if (project) reportProject(resolve(project), settings, row);
  else reportGenerated();
} finally {
  rmSync(scratch, { recursive: true });
}
