/** Runs a folder of SML programs with the built `knot`, and says which do not behave as expected. */
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, readdirSync } from "node:fs";
import { closeSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";

const usage = `Usage: tsx tools/conformance/main.ts [OPTION…] FOLDER [NAME…]

Runs each NAME.sml in a copy of FOLDER, with the Basis and the MLton, SML/NJ and Unsafe extensions.
If NAME.ok or NAME.out exists, the program must print it, on either stream;
otherwise it must end with status 0. One that has a NAME.nonterm is only checked.

  --refuse           every program must be rejected instead
  --then SML         declarations to run after each program
  --flag FLAG        pass --FLAG to knot, as in --flag verify; may be repeated
  --timeout SECONDS  for each program (default 60)
  --knot FILE        the command's script (default: this checkout's)
  --keep FOLDER      save the output of each program that fails there`;

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    refuse: { type: "boolean", default: false },
    then: { type: "string", default: "" },
    flag: { type: "string", multiple: true, default: [] },
    timeout: { type: "string", default: "60" },
    knot: { type: "string", default: join(import.meta.dirname, "../../packages/cli/bin/knot.cjs") },
    keep: { type: "string" },
  },
});

const libraries = ["basis", "mlton", "sml-nj", "unsafe"].map(
  (name) => `$(SML_LIB)/basis/${name}.mlb`,
);

const warnings = ["nonexhaustiveMatch", "nonexhaustiveBind", "redundantMatch", "redundantBind"];
const quiet = warnings.map((warning) => `"${warning} ignore"`);

interface Result {
  readonly output: string;
  /** Absent if the program behaved. */
  readonly fault?: string;
}

function firstDifference(expected: string, actual: string): string {
  const [wanted, found] = [expected.split("\n"), actual.split("\n")];
  const differing = wanted.findIndex((line, index) => line !== found[index]);
  const index = differing < 0 ? wanted.length : differing;
  const show = (line?: string): string => JSON.stringify(line?.slice(0, 80) ?? null);
  return `line ${index + 1}: expected ${show(wanted[index])}, found ${show(found[index])}`;
}

/** Standard output and standard error go to one file, as they would to a terminal. */
function runKnot(
  folder: string,
  args: readonly string[],
): { status: number | null; output: string } {
  const log = join(folder, "knot-output.txt");
  const file = openSync(log, "w");
  const { status } = spawnSync(process.execPath, [resolve(options.knot), ...args], {
    cwd: folder,
    stdio: ["ignore", file, file],
    timeout: Number(options.timeout) * 1000,
    killSignal: "SIGKILL",
  });
  closeSync(file);
  return { status, output: readFileSync(log, "latin1") };
}

function runProgram(folder: string, name: string): Result {
  const sibling = (extension: string): string => join(folder, `${name}.${extension}`);
  const project = `${libraries.join("\n")}\nann ${quiet.join(" ")} in "${name}.sml" knot-then.sml end\n`;
  writeFileSync(join(folder, "knot-main.mlb"), project);
  const onlyCheck = options.refuse || existsSync(sibling("nonterm"));
  const flags = options.flag.map((flag) => `--${flag}`);
  const { status, output } = runKnot(folder, [
    onlyCheck ? "check" : "run",
    ...flags,
    "knot-main.mlb",
  ]);
  const complaint = /^(error|internal|uncaught|stack|out of).*/m.exec(output)?.[0].slice(0, 160);
  if (status === null) return { output, fault: "did not finish" };
  if (status !== (options.refuse ? 1 : 0)) {
    return { output, fault: `status ${status}: ${complaint ?? ""}` };
  }
  const expectation = [sibling("ok"), sibling("out")].find(existsSync);
  const expected = expectation && !onlyCheck ? readFileSync(expectation, "latin1") : output;
  return expected === output ? { output } : { output, fault: firstDifference(expected, output) };
}

function main(folder: string, chosen: readonly string[]): void {
  const all = readdirSync(folder).filter((file) => file.endsWith(".sml"));
  const names = chosen.length > 0 ? chosen : all.map((file) => basename(file, ".sml"));
  const scratch = mkdtempSync(join(tmpdir(), "knot-conformance-"));
  let failures = 0;
  try {
    cpSync(folder, scratch, { recursive: true });
    writeFileSync(join(scratch, "knot-then.sml"), options.then);
    for (const name of names) {
      const { output, fault } = runProgram(scratch, name);
      if (fault === undefined) continue;
      failures++;
      console.log(`${name}: ${fault}`);
      if (options.keep) writeFileSync(join(options.keep, `${name}.txt`), output, "latin1");
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  console.log(`${names.length - failures} passed, ${failures} failed`);
  process.exitCode = failures > 0 ? 1 : 0;
}

const [folder, ...chosen] = positionals;
if (folder !== undefined && existsSync(folder)) main(folder, chosen);
else {
  console.error(usage);
  process.exitCode = 2;
}
