/** No accepted program uses an affine value twice. The kernel knows nothing of that. */
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { compilerFor, run } from "../support.js";
import { expression, formNames, prelude, withMarks } from "./programs.js";

const expressions = formNames.flatMap((form) =>
  fc.sample(expression(form), { seed: 2005, numRuns: 14 }),
);

const programOf = (parts: string[], mark: string) => ({
  "main.knot": withMarks([prelude, ...parts].join("\n"), mark),
});

/** The rules that refuse the expression, and whether it spends a token twice when it runs unmarked. */
let results: { text: string; codes: string[]; spendsTwice: boolean }[];

beforeAll(async () => {
  const reporting = expressions.map(
    (text) => `val () = (spentTwice := false; ${text}; print (if !spentTwice then "2" else "1"))`,
  );
  const output = await run(programOf(reporting, ""), {
    output: { start: "caller", optimise: false },
  });
  results = expressions.map((text, index) => {
    const { diagnostics } = compilerFor(programOf([`val () = ${text}`], " : affine")).check([
      "main.knot",
    ]);
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    return {
      text,
      codes: [...new Set(errors.map(({ code }) => code))],
      spendsTwice: output[index] === "2",
    };
  });
}, 300_000);

test("no accepted program spends a token twice", () => {
  expect(results.filter(({ codes, spendsTwice }) => spendsTwice && codes.length === 0)).toEqual([]);
  expect(
    results.flatMap(({ codes }) => codes).filter((code) => !code.startsWith("affine-")),
  ).toEqual([]);
});

test.each([
  "affine-used-twice",
  "affine-captured",
  "affine-curried",
  "affine-type-variable",
  "affine-specification",
  "affine-component",
  "affine-exception",
  "affine-continuation",
])("without the rule of %s, one would", (rule) => {
  const missed = results.filter(({ codes, spendsTwice }) => spendsTwice && codes.join() === rule);
  expect(missed).not.toHaveLength(0);
});

test("over a third of the programs that spend no token twice are accepted", () => {
  const clean = results.filter(({ spendsTwice }) => !spendsTwice);
  const accepted = clean.filter(({ codes }) => codes.length === 0);
  expect(accepted.length / clean.length).toBeGreaterThan(1 / 3);
});

test("the marks change nothing in the code that is generated", () => {
  const accepted = results.filter(({ codes }) => codes.length === 0).slice(0, 40);
  const parts = accepted.map(({ text }) => `val () = ${text}`);
  const codeWith = (mark: string) =>
    compilerFor(programOf(parts, mark)).compile(["main.knot"], { verify: true }).javascript;
  expect(codeWith(" : affine")).toContain("function");
  expect(codeWith(" : affine")).toBe(codeWith(" ".repeat(" : affine".length)));
});
