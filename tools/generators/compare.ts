/** Runs a trial three ways: the peers' code under SML/NJ and under Knot, and ours under Knot. */
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { recorder, reporter, type Trial } from "./trial.js";

const knot = [process.execPath, join(import.meta.dirname, "../../packages/cli/bin/knot.cjs")];
const ownLibrary = "$(SML_LIB)/mlyacc-lib/mlyacc-lib.mlb";

export interface Setting {
  readonly folder: string;
  readonly timed: boolean;
  /** The project file of the library on which Knot runs the peer's parser. By default, Knot's own. */
  readonly peerLibrary: string | undefined;
}

export interface Comparison {
  readonly conflicts: number;
  readonly repaired: number;
  /** Our time over theirs, both under Knot. */
  readonly ratio: number;
}

export class Disagreement extends Error {}

export function compare(trial: Trial, setting: Setting): Comparison {
  const { folder } = setting;
  const { extension, commands } = trial;
  const isLexer = extension === "lex";
  const write = (name: string, text: string): void => writeFileSync(join(folder, name), text);
  const run = (...command: string[]): string => runIn(setting, command);
  const sourcesOf = (stem: string): string[] => [
    "recorder.sml",
    ...(isLexer ? [".sml"] : [".sig", ".sml"]).map((suffix) => `${stem}.${extension}${suffix}`),
    "driver.sml",
  ];
  const underKnot = (stem: string, library: string): string => {
    write(
      `${stem}.mlb`,
      ["$(SML_LIB)/basis/basis.mlb $(SML_LIB)/basis/unsafe.mlb", library, ...sourcesOf(stem)].join(
        "\n",
      ),
    );
    return run(...knot, "run", "--no-cache", "--smlnj", `${stem}.mlb`);
  };

  write("recorder.sml", recorder);
  write("driver.sml", trial.driver + reporter);
  write("inputs", escapeLines(trial.inputs));
  write("long-inputs", escapeLines(setting.timed ? trial.longInputs : []));
  for (const stem of ["ours", "theirs"]) write(`${stem}.${extension}`, trial.specification);
  run(...commands.theirs, `theirs.${extension}`);
  run(...knot, ...commands.ours, `ours.${extension}`);
  const conflicts = isLexer ? [] : conflictsIn(join(folder, "theirs.grm.desc"));
  if (!isLexer) expectSame("conflict", conflicts, conflictsIn(join(folder, "ours.grm.desc")));

  const uses = sourcesOf("theirs").map((name) => `use "${name}";\n`);
  write("peer.sml", `CM.make "$/ml-yacc-lib.cm";\n${uses.join("")}`);
  const expected = resultsIn(runIn({ ...setting, timed: false }, ["sml", "peer.sml"]));
  if (expected.length !== trial.inputs.length) throw new Disagreement("SML/NJ gave no results");
  const theirs = underKnot("theirs", setting.peerLibrary ?? ownLibrary);
  const ours = underKnot("ours", ownLibrary);
  expectSame("their code under Knot, input", expected, resultsIn(theirs));
  expectSame("our code, input", expected, resultsIn(ours));
  return {
    conflicts: conflicts.length,
    repaired: expected.filter((result) => result.includes("syntax error: ")).length,
    ratio: secondsIn(ours) / secondsIn(theirs),
  };
}

function runIn({ folder, timed }: Setting, [program = "", ...args]: readonly string[]): string {
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    cwd: folder,
    env: { ...process.env, ...(timed && { TIMED: "1" }) },
    input: "",
    encoding: "latin1",
    timeout: 600_000,
    maxBuffer: 2 ** 28,
  });
  if (status === 0) return stdout;
  const reason = error?.message ?? /.*(error|exception).*/i.exec(stderr + stdout)?.[0];
  throw new Disagreement(`${[program, ...args].slice(-3).join(" ")} failed: ${reason}`);
}

function escapeLines(inputs: readonly string[]): string {
  const escape = (byte: string): string => `\\${String(byte.charCodeAt(0)).padStart(3, "0")}`;
  return inputs.map((input) => `${input.replace(/[^\w]/g, escape)}\n`).join("");
}

/** States are numbered differently, and so are left out. */
function conflictsIn(path: string): string[] {
  const [summary = ""] = readFileSync(path, "utf8").split(/^state 0:/m);
  const lines = [...new Set(summary.match(/state \d+: .* conflict .*/g))];
  const canonical = (line: string): string =>
    line.replace(/state \d+: /, "").replace(/between rule \d+ and rule \d+ /, "");
  return lines.map(canonical).sort();
}

function resultsIn(output: string): string[] {
  return output.match(/(?<=^result: ).*/gm) ?? [];
}

function secondsIn(output: string): number {
  return Number(/^seconds: (.*)/m.exec(output)?.[1]?.replace("~", "-"));
}

/** An input on which the peer ran out of fuel has no result to compare. */
function expectSame(what: string, expected: readonly string[], found: readonly string[]): void {
  for (let index = 0; index < Math.max(expected.length, found.length); index += 1) {
    if (expected[index] === found[index] || expected[index] === "stuck") continue;
    throw new Disagreement(`${what} ${index}: expected ${expected[index]}, found ${found[index]}`);
  }
}
