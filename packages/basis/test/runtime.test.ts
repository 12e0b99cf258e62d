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

test("a quotient that is found from the leading bits is the engine's own", () => {
  const [quotient, remainder] = [load("bigQuotient"), load("bigRemainder")];
  const divisors = [1n << 4000n, (1n << 4000n) - 1n, (1n << 4000n) + 1n, 3n ** 5000n, 7n];
  const quotients = [0n, 1n, 2n, (1n << 64n) - 1n, 1n << 64n, 5n ** 300n, 5n ** 3000n];
  for (const divisor of divisors) {
    const rests = [0n, 1n, divisor / 2n, divisor - 1n];
    for (const dividend of quotients.flatMap((each) =>
      rests.map((rest) => each * divisor + rest),
    )) {
      for (const [a, b] of [1n, -1n].flatMap((sign) => [
        [sign * dividend, divisor],
        [sign * dividend, -divisor],
      ])) {
        expect(quotient(a, b) === a / b && remainder(a, b) === a % b).toBe(true);
      }
    }
  }
});

test("the length of an integer is that of its binary digits", () => {
  const bitLength = load("intinf_bitLength");
  for (const bits of [31, 32, 33, 53, 54, 63, 64, 65, 96, 1024, 100_000]) {
    const power = 1n << BigInt(bits);
    expect([power - 1n, power, -power].map(bitLength)).toEqual([bits, bits + 1, bits + 1]);
  }
});
