/** How soon a one-line program answers, beside Node doing nothing. */
import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { measure, type Setting } from "./measure.js";
import { knotCommand } from "./systems.js";

const rounds = 20;

function milliseconds([program = "", ...args]: readonly string[]): number {
  const start = performance.now();
  const { status } = spawnSync(program, args, { stdio: "ignore" });
  if (status !== 0) throw new Error(`\`${[program, ...args].join(" ")}\` ended with ${status}`);
  return performance.now() - start;
}

export function reportStartUp(setting: Setting): void {
  const [source, built] = [join(setting.scratch, "hello.sml"), join(setting.scratch, "hello.mjs")];
  writeFileSync(source, 'val () = print "hello\\n"\n');
  measure([...knotCommand, "build", source, "-o", built], setting);
  const commands = [
    [process.execPath, "-e", "0"],
    [...knotCommand, "run", source],
    [process.execPath, built],
  ];
  // The commands take turns, so that a busy moment falls on all of them.
  let best = commands.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    best = commands.map((command, index) => Math.min(milliseconds(command), best[index] ?? 0));
  }
  const [node = 0, run = 0, output = 0] = best;
  console.log(`\nA one-line program, over \`node -e 0\` (${node.toFixed(0)} ms of wall time):`);
  console.log(`  knot run      ${(run / node).toFixed(2)}`);
  console.log(`  built output  ${(output / node).toFixed(2)}, in ${statSync(built).size} bytes`);
}
