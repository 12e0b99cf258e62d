import { runtime } from "@knotml/basis/runtime";
import { expect, test } from "vitest";

/** Evaluates one piece after those that it needs, with nothing else in scope. */
function load(name: string) {
  const seen = new Set<string>();
  const withNeeds = (each: string): string[] => {
    if (seen.has(each)) return [];
    seen.add(each);
    return [...runtime[each].needs.flatMap(withNeeds), runtime[each].code];
  };
  return new Function(`"use strict";\n${withNeeds(name).join("\n")}\nreturn ${name};`)();
}

test("every piece loads with only the pieces that it names", () => {
  const names = Object.keys(runtime);
  expect(names.length).toBeGreaterThan(100);
  for (const name of names) expect(() => load(name), name).not.toThrow();
});

test("integer division rounds down, and refuses zero and overflow", () => {
  const divide = load("int_div");
  expect([divide(7, 2), divide(-7, 2), divide(7, -2)]).toEqual([3, -4, -4]);
  expect(() => divide(1, 0)).toThrow();
  expect(() => divide(-(2 ** 31), -1)).toThrow();
});
