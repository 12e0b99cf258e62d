/** Runs a generated, well-typed program under Knot and under Poly/ML. */
import { spawnSync } from "node:child_process";
import { observe } from "../../packages/compiler/test/optimiser/execute.js";
import { generateProgram } from "../../packages/compiler/test/optimiser/generator.js";

/** Poly/ML's `int` is wider than Knot's, so its arithmetic is made to overflow at 32 bits. */
const narrowArithmetic = `
fun narrow n = if n < ~2147483648 orelse n > 2147483647 then raise Overflow else n;
val op + = narrow o Int.+ and op - = narrow o Int.- and op * = narrow o Int.*
and op div = narrow o Int.div;
`;

const start = "<the program's output>";

export function plainProgram(numbers: Iterator<number>): Record<string, string> {
  const text = generateProgram(numbers);
  return text.includes("structure rec") ? plainProgram(numbers) : { "a.sml": text };
}

function underPoly(text: string): string {
  // The whole program is one phrase, so the compiler's warnings all come before it runs.
  const input = `${narrowArithmetic}val () = print "${start}"\n${text};\n`;
  const { error, stdout } = spawnSync("poly", ["-q", "--error-exit"], {
    input,
    encoding: "latin1",
    timeout: 60_000,
  });
  if (error) throw new Error(`cannot run Poly/ML (Debian's \`polyml\`): ${error.message}`);
  const [, output] = stdout.split(start);
  if (output === undefined) throw new Error(`Poly/ML refused the program: ${stdout}`);
  return output;
}

export function compareWithPoly({ "a.sml": text = "" }: Record<string, string>): string {
  if (observe(text).printed !== underPoly(text)) throw new Error("the outputs differ");
  return "agree";
}
