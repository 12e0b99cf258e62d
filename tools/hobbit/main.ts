/** Asks `fml` about pairs of programs that are written for the Hobbit equivalence checker. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { fml } from "@knotml/equivalence";
import { transcript } from "@knotml/source";
import { translate } from "./translate.js";
import { Untranslatable } from "./types.js";

const usage = `Usage: npm run hobbit -- FOLDER… [--only TEXT] [--evidence]

Translates each .bils file of each folder into F_ML, and prints its verdict and the CPU time.

  --only TEXT   takes only the files whose names hold TEXT
  --evidence    prints the whole answer`;

const { values: options, positionals: folders } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: "" },
    evidence: { type: "boolean" },
    help: { type: "boolean" },
  },
});

function verdictOf(folder: string, name: string): string {
  let question: string;
  try {
    question = translate(readFileSync(join(folder, name), "utf8"));
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error;
    return `left out, as ${error.message}`;
  }
  const start = process.cpuUsage();
  const answer = transcript(fml, question);
  const { user, system } = process.cpuUsage(start);
  const verdict = /^(equivalent|different|unknown)/.exec(answer)?.[0] ?? answer.trim();
  console.log(`${name.padEnd(40)} ${verdict.padEnd(12)} ${((user + system) / 1e6).toFixed(2)} s`);
  if (options.evidence) console.log(answer);
  return verdict;
}

function report(folder: string): void {
  const counts = new Map<string, number>();
  for (const name of readdirSync(folder).sort()) {
    if (!name.endsWith(".bils") || !name.includes(options.only)) continue;
    const verdict = verdictOf(folder, name);
    counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
  }
  console.log(`${folder}:`);
  for (const [verdict, count] of counts) console.log(`${String(count).padStart(6)} ${verdict}`);
}

if (options.help || folders.length === 0) console.log(usage);
else folders.forEach(report);
