/** The warnings about a match agree with trying every value. */
import { diagnosticToRecord } from "@knotml/source";
import fc from "fast-check";
import { expect, test } from "vitest";
import { elaborate } from "./support.js";

const constructors = ["A", "B", "C"];

/** Each rule is on a line of its own, from line 2. */
function warningsAbout(rules: string[][]) {
  const text = rules.map((patterns) => `(${patterns.join(", ")}) => ()`).join("\n| ");
  const { diagnostics, files } = elaborate(
    "match.sml",
    `datatype t = A | B | C val f = fn\n${text}`,
  );
  return diagnostics.map((each) => diagnosticToRecord(each, files));
}

test("a rule is called unreachable, or a match incomplete, just if it is", () => {
  const values = constructors.flatMap((first) =>
    constructors.flatMap((second) => constructors.map((third) => [first, second, third])),
  );
  const pattern = fc.constantFrom(...constructors, "_", "_");
  const match = fc.array(fc.tuple(pattern, pattern, pattern), { minLength: 1, maxLength: 10 });
  const property = fc.property(match, (rules) => {
    const chosen = values.map((value) =>
      rules.findIndex((rule) => rule.every((part, index) => part === "_" || part === value[index])),
    );
    const warnings = warningsAbout(rules);
    const unreached = warnings.filter(({ code }) => code === "redundant-match");
    expect(unreached.map(({ line }) => line - 2)).toEqual(
      [...rules.keys()].filter((rule) => !chosen.includes(rule)),
    );
    expect(warnings.some(({ code }) => code === "inexhaustive-match")).toBe(chosen.includes(-1));
  });
  fc.assert(property, { seed: 1997, numRuns: 300 });
});

test("a match that is too large to check is said to be unchecked", () => {
  const pairs = 22;
  const rule = (pair: number, constructor: string) =>
    Array.from({ length: 2 * pairs }, (_, column) => (column % pairs === pair ? constructor : "_"));
  const rules = Array.from({ length: pairs }, (_, pair) =>
    constructors.map((constructor) => rule(pair, constructor)),
  );
  expect(warningsAbout(rules.flat())).toMatchObject([
    { severity: "warning", code: "unchecked-match" },
  ]);
});
