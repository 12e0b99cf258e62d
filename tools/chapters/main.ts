/** How the calculi of ATTAPL's chapters scale, and how `lf` compares with Twelf. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { findCalculus } from "@knotml/calculi";
import { Session } from "@knotml/source";
import { series, type Series } from "./programs.js";
import { compareSpeed, compareVerdicts } from "./twelf.js";

const usage = `Usage: npm run chapters -- [--only CALCULUS] [--runs N]
       npm run chapters -- --twelf SERVER.mjs [FOLDER] [--runs N] [--copies N]

The first form prints how much more CPU time ten times the input takes. The second needs a Twelf
server that Node can run. It compares verdicts on pcc's proofs and on damaged copies of each goal, or with
a FOLDER the time to check the files of every sources.cfg in it.`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    copies: { type: "string", default: "5" },
    only: { type: "string" },
    twelf: { type: "string" },
    help: { type: "boolean" },
  },
});
const runs = Math.max(1, Number(options.runs) || 1);

function secondsFor({ calculus: name, text }: Series, count: number): number {
  const [calculus, source] = [findCalculus(name), text(count)];
  if (calculus === undefined) throw new Error(`there is no calculus ${name}`);
  const start = process.cpuUsage();
  for (const { diagnostic } of new Session(calculus).run(source)) {
    if (diagnostic) throw new Error(`${name}: ${diagnostic.message}`);
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

/** The small input runs ten times over, so that both sizes leave as much garbage to collect. */
function measureScaling(each: Series): void {
  let [small, large] = [Infinity, Infinity];
  secondsFor(each, each.count);
  for (let round = 0; round < runs; round += 1) {
    const times = Array.from({ length: 10 }, () => secondsFor(each, each.count));
    small = Math.min(small, times.reduce((sum, seconds) => sum + seconds) / 10);
    large = Math.min(large, secondsFor(each, 10 * each.count));
  }
  const label = `${each.calculus}: ${10 * each.count} ${each.unit}`;
  console.log(
    `${label.padEnd(44)} ${(large / small).toFixed(1)} times as long (${large.toFixed(2)} s)`,
  );
}

function compareWith(server: string, folder: string | undefined): void {
  const scratch = mkdtempSync(join(tmpdir(), "knot-twelf-"));
  const setting = { folder: scratch, scratch, timeoutSeconds: 300 };
  try {
    if (folder !== undefined) compareSpeed(server, folder, runs, setting);
    else if (!compareVerdicts(server, Number(options.copies), setting)) process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

if (options.help) console.log(usage);
else if (options.twelf !== undefined) compareWith(resolve(options.twelf), positionals[0]);
else
  series.filter(({ calculus }) => calculus === (options.only ?? calculus)).forEach(measureScaling);
