/** Times `knot fmt` beside smlfmt on copies of a project, and checks what it has written. */
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseProgram, smlnj } from "@knotml/syntax";
import { Failure, inTurns, measure, type Measurement } from "../benchmark/measure.js";
import { inPackages } from "../build/places.js";

const usage = `Usage: npm run compare-formatters -- SMLFMT.mjs FOLDER PROJECT.mlb [RUNS]

SMLFMT.mjs is smlfmt as \`knot build\` writes it. The project's path is from FOLDER, which holds all
its files, and is left as it is.`;

const [smlfmt, folder, project, runs = "3"] = process.argv.slice(2);
if (!smlfmt || !folder || !project) {
  console.error(usage);
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "knot-formatters-"));
const copy = join(scratch, "copy");
const setting = { folder: copy, scratch, timeoutSeconds: 3600 };
const sources = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
  /\.(sml|sig|fun|mlb)$/.test(name),
);

/** Without `#line` directives, for whose sake Knot would leave a generated file alone. */
function originalOf(name: string): string {
  return readFileSync(join(folder as string, name), "latin1").replaceAll("(*#line", "(* line");
}

function onFreshCopy(...command: string[]): Measurement {
  for (const name of sources) {
    cpSync(join(folder as string, name), join(copy, name), { dereference: true });
    writeFileSync(join(copy, name), originalOf(name), "latin1");
  }
  return measure([process.execPath, ...command], setting);
}

/** Without spans. Both texts are read with the same fixities, if not always with the right ones. */
function treeOf(name: string, text: string): string {
  const { program, diagnostics } = parseProgram({ name, text }, { extensions: smlnj });
  if (diagnostics.length > 0) return "needs the fixities of other files";
  return JSON.stringify(program, (key, value: unknown) =>
    /span$/i.test(key) ? undefined : typeof value === "bigint" ? `${value}` : value,
  );
}

try {
  const knot = [inPackages("cli/bin/knot.cjs"), "fmt", "--width", "80", project];
  const peer = [resolve(smlfmt), "--force", "-mlb-path-var", "SML_LIB absent", project];
  const { theirs, ours } = inTurns(Number(runs), {
    theirs: () => onFreshCopy(...peer),
    ours: () => onFreshCopy(...knot),
  });
  // This fails if a second pass would change anything.
  measure([process.execPath, ...knot, "--check"], setting);
  const changed = sources
    .map((name) => ({
      name,
      old: originalOf(name),
      text: readFileSync(join(copy, name), "latin1"),
    }))
    .filter(({ name, old, text }) => old !== text && !name.endsWith(".mlb"));
  const altered = changed.filter(({ name, old, text }) => treeOf(name, old) !== treeOf(name, text));
  const lines = changed.reduce((sum, { old }) => sum + old.split("\n").length, 0);
  const ratio = (ours.seconds / theirs.seconds).toFixed(2);
  console.log(`${project}: ${changed.length} files of ${lines} lines have a new layout`);
  console.log(`${ours.seconds.toFixed(1)} s of CPU, which is ${ratio} of smlfmt's time`);
  for (const { name } of altered) console.log(`the tree of ${name} has changed`);
  process.exitCode = altered.length > 0 ? 1 : 0;
} catch (error) {
  if (!(error instanceof Failure)) throw error;
  console.log(`a formatter has failed: ${error.message}`);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
