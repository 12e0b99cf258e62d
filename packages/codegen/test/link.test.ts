import type { Layout } from "@knotml/core";
import type { Binding } from "@knotml/modules";
import { describe, expect, test } from "vitest";
import { linked, run, stored } from "./support/index.js";
import { readProgram } from "./support/notation.js";

const functorAndApplication = `
  (functor F X (struct (fun (wanted a) [a X.n]) (fun (unwanted b) 12345)))
  (structure R (F (struct (val n 7))))`;

const useOfApplication = stored("(show (#2 (R.wanted 1)))");

describe.each([true, false])("with the optimiser %s", (optimise) => {
  test.each([
    ["real", "-0", -0],
    ["real", "Infinity", Infinity],
    ["real32", "0.1", Math.fround(0.1)],
    ["word", "4294967295", -1],
    ["word64", "18446744073709551615", 2n ** 64n - 1n],
    ["string", '"\\\n\x00\xff', '"\\\n\x00\xff'],
    ["bool", "true", true],
  ] as const)("the %s %j survives storage", (type, value, expected) => {
    const constant: Binding = {
      tag: "Value",
      variable: "c",
      term: { tag: "Literal", type, value },
    };
    expect(run([stored([constant]), stored("(show c)")], { optimise })).toEqual([expected]);
  });

  test("a later unit reaches into a functor's result", () => {
    expect(run([stored(functorAndApplication), useOfApplication], { optimise })).toEqual([7]);
  });

  test("a record is spread over its constructor only if every view shows it", () => {
    const seeing = (argument: "value" | string[], text: string) => {
      const view: Layout = [
        { name: "None", argument: "none" },
        { name: "Pair", argument },
      ];
      return stored(readProgram(text, [view]));
    };
    const maker = seeing(["1", "2"], "(val made (Pair 3 4))");
    const user = seeing("value", "(show (case made (Pair p) (#2 p))) (show made)");
    const options = { optimise, skipPasses: ["unboxing"] };
    expect(run([maker, stored("(show made)")], options)).toEqual([{ _1: 3, _2: 4 }]);
    expect(run([maker, user], options)).toEqual([4, { value: { _1: 3, _2: 4 } }]);
  });

  test("no table of cases ends at the greatest 32-bit integer, on which V8 aborts", () => {
    const keys = Array.from({ length: 8 }, (_, index) => 2 ** 31 - 1 - index);
    const units = [
      stored(`(val name (ref (fn n (case (+ n 0) ${keys.map((key, at) => `${key} ${at}`).join(" ")} _ -1))))
              ${[...keys, 0].map((key) => `(show ((! name) ${key}))`).join(" ")}`),
    ];
    const { javascript } = linked(units, { optimise });
    expect(javascript).toContain("case 2147483646:");
    expect(javascript).not.toContain("case 2147483647:");
    expect(run(units, { optimise })).toEqual([...keys.keys(), -1]);
  });
});

test("only what a program reaches is read, or carried from the run time", () => {
  const library = stored(functorAndApplication, { library: true });
  const items = library.items.map((item) => (item.includes("12345") ? "damaged" : item));
  expect(items).toContain("damaged");
  expect(run([{ ...library, items }, useOfApplication])).toEqual([7]);
  expect(linked([library, useOfApplication]).javascript).not.toContain("trampoline");
});

test("a library's effect is dropped with its variable, unless it binds none", () => {
  const text = "(val unused (show 1)) (show 2)";
  expect(run([stored(text, { library: true })])).toEqual([2]);
  expect(run([stored(text)])).toEqual([1, 2]);
});

test("linking twice gives the same text", () => {
  const units = [stored(functorAndApplication), useOfApplication];
  expect(linked(units).javascript).toBe(linked(units).javascript);
});

test("a variable that no unit defines is a fault", () => {
  expect(() => linked([stored("(show missing)")])).toThrow("no unit defines `missing`");
});

test("`verify` checks the untyped code", () => {
  const units = [stored("(show (%int_add 1))")];
  const unchecked = { checkPasses: undefined, optimise: false };
  expect(() => linked(units, { ...unchecked, verify: true })).toThrow(
    "malformed code after `linked`: `int_add` takes 2, but has 1",
  );
});
