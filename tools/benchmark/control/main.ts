/** What a small stack, places, threads and affine types cost, each beside something without them. */
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { bestOf, type Setting } from "../measure.js";
import { knotWith, smlnjWith, type System } from "../systems.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "3" } },
});

const here = (name: string): string => join(import.meta.dirname, name);

type Side = readonly [system: System, file: string];

/** Prints a row, and gives its ratio of times. */
function compare(setting: Setting, ...sides: [Side, Side]): number {
  const [ours, theirs] = sides.map(([system, file]) => {
    const command = system.compile({ name: basename(file, ".sml"), file, count: 1 }, setting);
    return bestOf(Number(values.runs), command, setting);
  });
  const name = basename(sides[0][1], ".sml");
  if (!ours || ours.output !== theirs?.output) throw new Error(`${name}: the outputs differ`);
  const ratio = ours.seconds / theirs.seconds;
  const cells = [
    `${ours.seconds.toFixed(2)} s`,
    `${ours.megabytes.toFixed(0)} MB`,
    ratio.toFixed(2),
  ];
  console.log(`  ${name.padEnd(16)}${cells.map((cell) => cell.padStart(10)).join("")}`);
  return ratio;
}

function smallStack(setting: Setting): void {
  console.log("--target portable, over --target node");
  compareOnAll(setting, knotWith("--target", "portable"), knotWith("--target", "node"));
}

function places(setting: Setting): void {
  console.log("The places of exceptions, over --no-places");
  compareOnAll(setting, knotWith(), knotWith("--no-places"));
}

function compareOnAll(setting: Setting, ours: System, theirs: System): void {
  const files = readdirSync(here("../programs")).filter((name) => /^[^.]*\.sml$/.test(name));
  const ratios = files
    .map((name) => here(`../programs/${name}`))
    .map((file) => compare(setting, [ours, file], [theirs, file]));
  const product = ratios.reduce((all, ratio) => all * ratio, 1);
  console.log(`  geometric mean: ${(product ** (1 / ratios.length)).toFixed(2)}`);
}

function threads(setting: Setting): void {
  console.log("Concurrent ML, over SML/NJ's");
  const peer = smlnjWith('CM.make "$cml/basis.cm"; CM.make "$cml/cml.cm";');
  for (const file of ["ping-pong.sml", "sieve.sml", "crowd.sml"].map(here)) {
    compare(setting, [knotWith(), file], [peer, file]);
  }
}

function affine(setting: Setting): void {
  console.log("An owned array, over a plain one");
  const owned = knotWith(here("owned.mlb"));
  compare(setting, [owned, here("owned-sort.sml")], [knotWith(), here("plain-sort.sml")]);
}

const scratch = mkdtempSync(join(tmpdir(), "knot-benchmark-"));
try {
  for (const [name, part] of Object.entries({ stack: smallStack, places, threads, affine })) {
    const isWanted = positionals.length === 0 || positionals.includes(name);
    if (isWanted) part({ folder: scratch, scratch, timeoutSeconds: 300 });
  }
} finally {
  rmSync(scratch, { recursive: true });
}
