/** The source cites the static rules of The Definition of Standard ML (Revised), one by one. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const STATIC_RULES = 89;

const folder = join(import.meta.dirname, "../src");
const source = readdirSync(folder, { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => readFileSync(join(folder, name), "utf8"))
  .join("\n");

/** `Rule 4`, `Rules 3 and 6` or `Rules 87, 88 and 89`. The thesis's are `Thesis rule 9.13`. */
const citation = /\bRules? (\d+(?:, \d+)*(?: and \d+)?)/g;

test("each static rule is cited, and no other number is", () => {
  const numbers = [...source.matchAll(citation)].flatMap(([, list]) => list!.split(/\D+/));
  const cited = [...new Set(numbers.map(Number))].sort((left, right) => left - right);
  expect(cited).toEqual(Array.from({ length: STATIC_RULES }, (_, index) => index + 1));
});

test("no range stands in for the citations at the clauses", () => {
  expect(source.match(/\brules \d+ to \d+/gi)).toBeNull();
});
