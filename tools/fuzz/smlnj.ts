/** Runs a generated program that uses continuations under Knot and under SML/NJ. */
import { spawnSync } from "node:child_process";
import { observe } from "../../packages/compiler/test/optimiser/execute.js";
import { generateControlProgram } from "../../packages/compiler/test/optimiser/generator.js";

/** The two differ in the width of `int`, so both are made to overflow well inside it. */
const narrowArithmetic = `
fun narrow n = if n < ~1000000 orelse n > 1000000 then raise Overflow else n
val op + = narrow o Int.+ and op - = narrow o Int.- and op * = narrow o Int.*
and op div = narrow o Int.div
`;

const [start, stop] = ["<the program's output>", "<its end>"];

export function controlProgram(numbers: Iterator<number>): Record<string, string> {
  const text = generateControlProgram(numbers).replace(/21474836\d\d/g, "1000000");
  if (text.includes("structure rec")) return controlProgram(numbers);
  return { "a.sml": narrowArithmetic + text };
}

function underSmlnj(text: string): string {
  // SML/NJ refuses a redundant rule by default. The whole program is one phrase.
  const settings = "Control.MC.matchRedundantError := false;";
  const input = `${settings}\nval () = print "${start}"\n${text}\nval () = print "${stop}";\n`;
  const { error, stdout } = spawnSync("sml", { input, encoding: "latin1", timeout: 60_000 });
  if (error) throw new Error(`cannot run SML/NJ (Debian's \`smlnj\`): ${error.message}`);
  const [output] = stdout.split(start)[1]?.split(stop) ?? [];
  if (output === undefined) throw new Error(`SML/NJ refused the program: ${stdout}`);
  return output;
}

export function compareWithSmlnj({ "a.sml": text = "" }: Record<string, string>): string {
  const expected = underSmlnj(text);
  for (const output of [{}, { optimise: false }, { target: "portable" } as const]) {
    if (observe(text, output).printed !== expected) throw new Error("the outputs differ");
  }
  return "agree";
}
