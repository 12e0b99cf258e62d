import { entails, formula, linear, parseFormula, printFormula, satisfy } from "@knotml/dependent";
import fc from "fast-check";
import { expect, test } from "vitest";
import { valueOf } from "./support.js";

const read = (text: string) => valueOf(parseFormula(text));
const solve = (text: string) => valueOf(satisfy(read(text)));

test("the entailment of section 2.8 is valid, and a stronger one is refuted", () => {
  const hypotheses = [read("x >= 8"), read("z ≥ 9")];
  expect(valueOf(entails(hypotheses, read("x + z ≥ 13")))).toEqual({ valid: true });
  expect(valueOf(entails(hypotheses, read("x + z ≥ 18")))).toEqual({
    valid: false,
    counterexample: new Map(Object.entries({ x: 8n, z: 9n })),
  });
});

test.each([
  "2 * x = 2 * y + 1",
  "1 <= 3 * x - 3 * y <= 2",
  "27 <= 11 * x + 13 * y <= 45 /\\ -10 <= 7 * x - 9 * y <= 4",
  "0 <= x <= 1 && x != 0 && x != 1",
  "false",
])("no integers satisfy %s", (text) => expect(solve(text)).toBeUndefined());

test("numbers are unbounded", () => {
  const big = 10n ** 40n;
  const found = solve(`${big + 1n} * x - ${big} * y = 1 ∧ x > 1`)!;
  expect((big + 1n) * found.get("x")! - big * found.get("y")!).toBe(1n);
  expect(found.get("x")).toBeGreaterThan(big);
});

test("a question that is too hard, or not linear, is refused", () => {
  const names = [..."abcdefghijklm"];
  const apart = names.flatMap((x, i) => names.slice(0, i).map((y) => `${x} ≠ ${y}`));
  const pigeons = [...names.map((x) => `1 ≤ ${x} ≤ 12`), ...apart].join(" ∧ ");
  expect(satisfy(read(pigeons))).toMatchObject({ diagnostic: { code: "too-large" } });
  expect(parseFormula("x * y = 1")).toMatchObject({ diagnostic: { code: "syntax-not-linear" } });
});

const names = ["x", "y", "z"];
const range = [-3, -2, -1, 0, 1, 2, 3].map(BigInt);
const points = range.flatMap((x) =>
  range.flatMap((y) => range.map((z) => new Map(Object.entries({ x, y, z })))),
);
const expression = fc
  .array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 })
  .map(([constant, ...factors]) =>
    linear.add(
      linear.constant(constant! * 2),
      ...factors.map((factor, i) => linear.scale(factor, linear.variable(names[i]!))),
    ),
  );
const comparison = fc
  .tuple(expression, fc.constantFrom(...(["=", "≠", "≤", "<", "≥", ">"] as const)))
  .map(([left, relation]) => formula.compare(left, relation, linear.constant(0)));
const clause = fc.array(comparison, { minLength: 1, maxLength: 2 }).map((p) => formula.or(...p));
const clauses = fc.array(clause, { minLength: 1, maxLength: 5 });

test("the solver agrees with enumeration on bounded variables", () => {
  const box = read(names.map((name) => `-3 ≤ ${name} ≤ 3`).join(" ∧ "));
  const answers = new Set<boolean>();
  const agrees = fc.property(clauses, (parts) => {
    const wanted = formula.and(box, ...parts);
    const found = valueOf(satisfy(wanted));
    answers.add(found === undefined);
    expect(found !== undefined).toBe(points.some((point) => formula.evaluate(wanted, point)));
    if (found) expect(formula.evaluate(wanted, found)).toBe(true);
  });
  fc.assert(agrees, { seed: 2, numRuns: 500 });
  expect(answers.size).toBe(2);
});

test("a refutation falsifies its constraint, and a valid one has no small counterexample", () => {
  const isRight = fc.property(clauses, clause, (hypotheses, goal) => {
    const answer = valueOf(entails(hypotheses, goal));
    const claim = formula.implies(formula.and(...hypotheses), goal);
    if (answer.valid) expect(points.every((point) => formula.evaluate(claim, point))).toBe(true);
    else expect(formula.evaluate(claim, answer.counterexample)).toBe(false);
    for (const spelling of ["unicode", "ascii"] as const) {
      expect(read(printFormula(claim, { spelling }))).toEqual(claim);
    }
  });
  fc.assert(isRight, { seed: 3, numRuns: 150 });
});
