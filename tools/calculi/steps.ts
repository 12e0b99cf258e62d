/** How long each calculus takes to reach its step limit, over the time of its plainest loop. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Failure, measure } from "../benchmark/measure.js";
import { knotCommand } from "../benchmark/systems.js";
import { calculi, loopsOf } from "./loops.js";

const usage = `Usage: npm run calculi:steps -- [CALCULUS…]

Runs programs that never end for a million steps, and prints ratios of CPU time.`;

function secondsOf(calculus: string, text: string, scratch: string): number {
  writeFileSync(join(scratch, "loop"), text);
  const untilLimit = ["sh", "-c", '"$@" 2>&1 | grep -F "error[step-limit]"', "sh"];
  const command = [...untilLimit, ...knotCommand, "calc", calculus, "loop"];
  return measure(command, { folder: scratch, scratch, timeoutSeconds: 120 }).seconds;
}

function report(calculus: string, scratch: string): void {
  let plain: number | undefined;
  for (const [name, text] of loopsOf(calculus)) {
    const label = `${calculus}: ${name}`.padEnd(36);
    try {
      const seconds = secondsOf(calculus, text, scratch);
      plain ??= seconds;
      console.log(`${label} ${(seconds / plain).toFixed(2)} (${seconds.toFixed(2)} s)`);
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      console.log(`${label} did not reach the limit: ${error.message}`);
      process.exitCode = 1;
    }
  }
}

const wanted = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), "knot-steps-"));
try {
  if (wanted.includes("--help")) console.log(usage);
  else for (const calculus of wanted.length > 0 ? wanted : calculi) report(calculus, scratch);
} finally {
  rmSync(scratch, { recursive: true });
}
