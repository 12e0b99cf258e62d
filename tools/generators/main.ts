/** Compares Knot's ML-Lex and ML-Yacc with SML/NJ's, on the specifications in a folder. */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { generateLexer, generateParser } from "@knotml/generators";
import type { SourceFile } from "@knotml/source";
import { numbersFrom } from "../../packages/compiler/test/fuzz/damage.js";
import { Dice } from "../../packages/compiler/test/optimiser/types.js";
import { compare, Disagreement } from "./compare.js";
import { lexerTrial } from "./lexer-trial.js";
import { parserTrial } from "./parser-trial.js";
import { randomGrammar, randomLexer } from "./random.js";

const usage = `Usage: npm run compare-generators -- [FOLDER...] [OPTION...]

Takes every .lex and .grm file under the folders. It needs sml,
ml-lex and ml-yacc. Conflicts, tokens, values, positions and repairs must be the same.

  --random N      Also take N random specifications of each kind
  --cm            Compare the lexers with those of ml-ulex, as CM runs it
  --time          Also give our time over theirs, both under Knot
  --library MLB   Have Knot run their parsers on this library, and not on its own`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    random: { type: "string", default: "0" },
    cm: { type: "boolean", default: false },
    time: { type: "boolean", default: false },
    library: { type: "string" },
  },
});

const flavour = values.cm ? "cm" : "ml-lex";

function specificationsIn(folder: string): SourceFile[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  return names
    .filter((name) => /\.(lex|grm)$/.test(name))
    .map((name) => ({ name: join(folder, name), text: readFileSync(join(folder, name), "utf8") }));
}

/** A disagreement leaves its files in a folder that is named. */
function verdictOn(file: SourceFile): string {
  const isLexer = file.name.endsWith(".lex");
  const { diagnostics } = isLexer ? generateLexer(file, { flavour }) : generateParser(file);
  const refusal = diagnostics.find(({ severity }) => severity === "error");
  if (refusal) return `refused: ${refusal.message}`;
  const trial = (isLexer ? lexerTrial : parserTrial)(file, new Dice(numbersFrom(1)), flavour);
  const folder = mkdtempSync(join(tmpdir(), "knot-generators-"));
  try {
    const peerLibrary = values.library && JSON.stringify(resolve(values.library));
    const { conflicts, repaired, ratio } = compare(trial, {
      folder,
      timed: values.time,
      peerLibrary,
    });
    rmSync(folder, { recursive: true });
    const repairs = isLexer ? "" : `, ${repaired} repaired, with ${conflicts} conflicts`;
    const time = values.time ? `; time ${ratio.toFixed(2)}` : "";
    return `same on ${trial.inputs.length} inputs${repairs}${time}`;
  } catch (error) {
    if (!(error instanceof Disagreement)) throw error;
    process.exitCode = 1;
    return `DIFFERENT, in ${folder}: ${error.message}`;
  }
}

const random = Array.from({ length: Number(values.random) }, (_, seed) => {
  const dice = new Dice(numbersFrom(seed));
  return [randomLexer(`random-${seed}`, dice, flavour), randomGrammar(`random-${seed}`, dice)];
});
const files = [...positionals.flatMap(specificationsIn), ...random.flat()].filter(
  ({ name }) => !values.cm || name.endsWith(".lex"),
);
for (const file of files) console.log(`${file.name}: ${verdictOn(file)}`);
if (files.length === 0) {
  console.error(usage);
  process.exitCode = 2;
}
