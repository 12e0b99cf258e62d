/** Longer runs of the fuzzers. A failing program is left in a folder that is named. */
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import {
  damagedProgram,
  numbersFrom,
  verdictOn,
} from "../../packages/compiler/test/fuzz/damage.js";
import {
  damagedDescription,
  damagedSpecification,
  verdictOnProject,
} from "../../packages/compiler/test/fuzz/projects.js";
import { compareWithExact, numericProgram } from "./numbers.js";
import { compareWithPoly, plainProgram } from "./poly.js";
import { compareWithSmlnj, controlProgram } from "./smlnj.js";

const usage = `Usage: npm run fuzz -- damage|specs|cm|poly|callcc|numbers [--seed N] [--count N]

  damage   damaged programs must be refused, or pass --verify and compile
  specs    damaged .lex and .grm files must get messages that have their places
  cm       and so must damaged .cm files
  poly     generated programs must print what they print under Poly/ML
  callcc   and those that use continuations, what they print under SML/NJ
  numbers  arithmetic at the edges of every numeric type must give the exact results`;

interface Fuzzer {
  readonly generate: (numbers: Iterator<number>) => Record<string, string>;
  /** Gives a word to count the program under, or throws. */
  readonly judge: (files: Record<string, string>) => string;
}

const fuzzers = new Map<string, Fuzzer>([
  ["damage", { generate: damagedProgram, judge: verdictOn }],
  ["specs", { generate: damagedSpecification, judge: verdictOnProject }],
  ["cm", { generate: damagedDescription, judge: verdictOnProject }],
  ["poly", { generate: plainProgram, judge: compareWithPoly }],
  ["callcc", { generate: controlProgram, judge: compareWithSmlnj }],
  ["numbers", { generate: numericProgram, judge: compareWithExact }],
]);

function keep(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "knot-fuzz-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return join(folder, Object.keys(files)[0] ?? "");
}

function fuzz({ generate, judge }: Fuzzer, firstSeed: number, count: number): void {
  const tally = new Map<string, number>();
  let slowest = { seed: firstSeed, milliseconds: 0 };
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const files = generate(numbersFrom(seed));
    const start = performance.now();
    let verdict = "failed";
    try {
      verdict = judge(files);
    } catch (error) {
      console.log(`seed ${seed}, ${keep(files)}: ${String(error).split("\n")[0]}`);
      process.exitCode = 1;
    }
    tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
    const milliseconds = performance.now() - start;
    if (milliseconds > slowest.milliseconds) slowest = { seed, milliseconds };
  }
  console.log([...tally].map(([verdict, total]) => `${total} ${verdict}`).join(", "));
  console.log(`slowest: seed ${slowest.seed}, ${slowest.milliseconds.toFixed(0)} ms`);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: "string", default: "1" }, count: { type: "string", default: "1000" } },
});
const fuzzer = fuzzers.get(positionals[0] ?? "");
const [seed, count] = [Number(values.seed), Number(values.count)];
if (fuzzer && Number.isInteger(seed) && count > 0) {
  fuzz(fuzzer, seed, count);
} else {
  console.error(usage);
  process.exitCode = 2;
}
