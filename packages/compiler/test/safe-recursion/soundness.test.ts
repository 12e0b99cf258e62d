import fc from "fast-check";
import { expect, test } from "vitest";
import { Generator, prelude } from "./generate.js";
import { runWithChecks } from "./harness.js";

/** Set KNOT_SOUNDNESS_BATCHES for a longer run, which also prints the share that was proved. */
const batches = Number(process.env["KNOT_SOUNDNESS_BATCHES"] ?? 4);
const groupsPerBatch = 25;

test("no proved group raises Recursion.Undefined", { timeout: 0 }, () => {
  const totals = { clean: 0, undefined: 0, proved: 0 };
  const check = (choices: Iterator<number>) => {
    const generator = new Generator(choices);
    const programs = Array.from({ length: groupsPerBatch }, () => generator.program());
    const text = prelude + programs.join("\n");
    const { status, output, diagnostics } = runWithChecks("groups.sml", text);
    const outcomes = output.split("\n") as ("clean" | "undefined")[];
    expect(status, programs[outcomes.length - 1]).toBe(0);
    const warnings = diagnostics.filter(({ code }) => code === "unsafe-recursion");
    let start = prelude.length;
    for (const [index, program] of programs.entries()) {
      const end = start + program.length;
      const proved = !warnings.some(({ span }) => start <= span.start && span.start < end);
      if (proved) expect(outcomes[index], program).toBe("clean");
      totals[outcomes[index]!] += 1;
      totals.proved += Number(proved);
      start = end + 1;
    }
  };
  const choices = fc.noBias(fc.infiniteStream(fc.nat(), { noHistory: true }));
  fc.assert(fc.property(choices, check), { seed: 2005, numRuns: batches });
  if (process.env["KNOT_SOUNDNESS_BATCHES"]) console.log(totals);
  expect(totals.undefined).toBeGreaterThan(totals.clean / 5);
  expect(totals.proved).toBeGreaterThan(totals.clean / 2);
});
