/** Runs a program that computes at the edges of the numeric types, against its exact results. */
import { generateNumericProgram } from "../../packages/compiler/test/numbers/generator.js";
import { observe } from "../../packages/compiler/test/optimiser/execute.js";

export function numericProgram(numbers: Iterator<number>): Record<string, string> {
  const { text, expected } = generateNumericProgram(numbers);
  return { "a.sml": text, "a.out": expected.map((line) => `${line}\n`).join("") };
}

export function compareWithExact(files: Record<string, string>): string {
  const { "a.sml": text = "", "a.out": expected = "" } = files;
  for (const optimise of [true, false]) {
    const lines = observe(text, { optimise }).printed.split("\n");
    const wrong = expected.split("\n").findIndex((line, index) => line !== lines[index]);
    if (wrong < 0) continue;
    const mode = optimise ? "with" : "without";
    throw new Error(`${mode} the optimiser, line ${wrong + 1} of the output is ${lines[wrong]}`);
  }
  return "agree";
}
