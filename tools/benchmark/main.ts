/** Runs benchmarks on Knot and its peers, checks their output, and prints ratios. */
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { bestOf, Failure, type Measurement, type Setting } from "./measure.js";
import { reportStartUp } from "./start-up.js";
import { knot, mltonAt, peers, type Benchmark, type System } from "./systems.js";

const usage = `Usage: npm run benchmark -- [FILE or FOLDER…] [options]

Each .sml file defines Main.doit : int -> unit, and runs in its own folder. Its output must equal
the .out file beside it, or else the first peer's. With no file, runs tools/benchmark/programs.

  --peers LIST     of polyml and smlnj, with commas (default: both)
  --mlton PATH     adds MLton, whose compiler is at PATH, as a peer
  --counts FILE    JSON that gives each benchmark's argument by name (default: 1)
  --runs N         takes the quickest of N runs (default: 3)
  --timeout N      seconds for each command (default: 120)
  --keep FOLDER    leaves the compiled programs there`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    peers: { type: "string", default: "polyml,smlnj" },
    mlton: { type: "string" },
    counts: { type: "string" },
    runs: { type: "string", default: "3" },
    timeout: { type: "string", default: "120" },
    keep: { type: "string" },
    help: { type: "boolean" },
  },
});

function refuse(message: string): never {
  console.error(`${message}\n\n${usage}`);
  process.exit(2);
}

function positive(name: "runs" | "timeout"): number {
  const value = Number(options[name]);
  return Number.isInteger(value) && value > 0 ? value : refuse(`--${name} needs a positive number`);
}

function findBenchmarks(places: readonly string[]): Benchmark[] {
  const text = options.counts ? readFileSync(options.counts, "utf8") : "{}";
  const counts = JSON.parse(text) as Record<string, number>;
  const files = places.flatMap((place) => {
    if (!existsSync(place)) refuse(`${place} does not exist`);
    if (!statSync(place).isDirectory()) return [place];
    const names = readdirSync(place).filter((name) => /(?<!\.plain)\.sml$/.test(name));
    return names.sort().map((name) => join(place, name));
  });
  return files.map((file) => {
    const name = basename(file, ".sml");
    return { name, file: resolve(file), count: counts[name] ?? 1 };
  });
}

function attempt(system: System, benchmark: Benchmark, setting: Setting): Measurement | Failure {
  try {
    return bestOf(positive("runs"), system.compile(benchmark, setting), setting);
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}

/** One result for each system. A wrong output counts as a failure. */
function compare(
  systems: readonly System[],
  benchmark: Benchmark,
  setting: Setting,
): (Measurement | Failure)[] {
  const results = systems.map((system) => attempt(system, benchmark, setting));
  const recorded = benchmark.file.replace(/\.sml$/, ".out");
  const expected = existsSync(recorded)
    ? readFileSync(recorded, "latin1")
    : results.slice(1).flatMap((result) => (result instanceof Failure ? [] : [result.output]))[0];
  return results.map((result) =>
    result instanceof Failure || (expected ?? result.output) === result.output
      ? result
      : new Failure("printed something else"),
  );
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(name.padEnd(20) + cells.map((cell) => cell.padStart(16)).join(""));
}

function geometricMean(ratios: readonly number[]): number {
  const known = ratios.filter(Number.isFinite);
  return Math.exp(known.reduce((sum, ratio) => sum + Math.log(ratio), 0) / known.length);
}

const show = (value: number): string => (Number.isFinite(value) ? value.toFixed(2) : "-");

function report(
  benchmarks: readonly Benchmark[],
  others: readonly System[],
  shared: Setting,
): void {
  const systems = [knot, ...others];
  const headings = others.flatMap(({ name }) => [`time/${name}`, `memory/${name}`]);
  printRow("", ["Knot seconds", "Knot MB", ...headings]);
  const rows = benchmarks.map((benchmark) => {
    const results = compare(systems, benchmark, { ...shared, folder: dirname(benchmark.file) });
    const missing = { seconds: NaN, megabytes: NaN };
    const [ours = missing, ...theirs] = results.map((each) =>
      each instanceof Failure ? missing : each,
    );
    const ratios = theirs.flatMap((peer) => [
      ours.seconds / peer.seconds,
      ours.megabytes / peer.megabytes,
    ]);
    printRow(benchmark.name, [ours.seconds, ours.megabytes, ...ratios].map(show));
    results.forEach((result, index) => {
      if (result instanceof Failure) console.log(`  ${systems[index]?.name}: ${result.message}`);
    });
    if (ours === missing) process.exitCode = 1;
    return ratios;
  });
  const means = headings.map((_, column) => geometricMean(rows.map((row) => row[column] ?? NaN)));
  printRow("geometric mean", ["", "", ...means.map(show)]);
}

function main(): void {
  if (options.help) return console.log(usage);
  const names = options.peers.split(",").filter((name) => name !== "");
  const others = names.map((name) => peers.get(name) ?? refuse(`no peer is called ${name}`));
  if (options.mlton) others.push(mltonAt(options.mlton));
  const places = positionals.length > 0 ? positionals : [join(import.meta.dirname, "programs")];
  const benchmarks = findBenchmarks(places);
  const timeoutSeconds = positive("timeout");
  const scratch = resolve(options.keep ?? mkdtempSync(join(tmpdir(), "knot-benchmark-")));
  mkdirSync(scratch, { recursive: true });
  try {
    const setting = { folder: scratch, scratch, timeoutSeconds };
    report(benchmarks, others, setting);
    if (positionals.length === 0) reportStartUp(setting);
  } finally {
    if (!options.keep) rmSync(scratch, { recursive: true });
  }
}

main();
