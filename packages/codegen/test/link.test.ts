import { passNames, type Stage } from "@knotml/codegen";
import type { Layout } from "@knotml/core";
import type { Binding, Module, Signature, Term } from "@knotml/modules";
import { describe, expect, test } from "vitest";
import { apply, bindTo, construct, fn, int, javascriptOf, match, primitive } from "./support.js";
import { run, select, show, stored, tuple, use, val } from "./support.js";

const signature: Signature = { tag: "Structure", declarations: [] };
const named = (variable: string): Module => ({ tag: "Variable", variable });
const module = (variable: string, body: Module): Binding => ({
  tag: "Module",
  variable,
  module: body,
});
const component = (variable: string, label: string): Term => ({
  tag: "Component",
  module: named(variable),
  label,
});

function structure(values: Record<string, Term>): Module {
  const components = Object.entries(values).map(
    ([label, term]) => ({ tag: "Value", label, term }) as const,
  );
  return { tag: "Structure", components };
}

const functorAndApplication = [
  module("F", {
    tag: "PartialFunctor",
    variable: "X",
    param: signature,
    result: signature,
    body: structure({
      wanted: fn("a", tuple(use("a"), component("X", "n"))),
      unwanted: fn("b", int(12345)),
    }),
  }),
  module("R", {
    tag: "Apply",
    total: false,
    functor: named("F"),
    argument: structure({ n: int(7) }),
  }),
];

const useOfApplication = stored([show(select("2", apply(component("R", "wanted"), int(1))))]);

describe.each([true, false])("with the optimiser %s", (optimise) => {
  test("constants survive storage", () => {
    const literals = [
      ["real", "-0", -0],
      ["real", "Infinity", Infinity],
      ["real32", "0.1", Math.fround(0.1)],
      ["word", "4294967295", -1],
      ["word64", "18446744073709551615", 2n ** 64n - 1n],
      ["string", '"\\\n\x00\xff', '"\\\n\x00\xff'],
      ["bool", "true", true],
    ] as const;
    const unit = stored(literals.map(([type, value]) => show({ tag: "Literal", type, value })));
    expect(run([unit], { optimise })).toEqual(literals.map(([, , expected]) => expected));
  });

  test("a later unit reaches into a functor's result", () => {
    expect(run([stored(functorAndApplication), useOfApplication], { optimise })).toEqual([7]);
  });

  test("a record is spread over its constructor only if every view shows it", () => {
    const view = (argument: "value" | string[]): Layout => [
      { name: "None", argument: "none" },
      { name: "Pair", argument },
    ];
    const maker = stored([val("made", construct(view(["1", "2"]), "Pair", tuple(int(3), int(4))))]);
    const second = match(use("made"), [
      construct(view("value"), "Pair", bindTo("p")),
      select("2", use("p")),
    ]);
    expect(run([maker, stored([show(use("made"))])], { optimise })).toEqual([{ _1: 3, _2: 4 }]);
    expect(run([maker, stored([show(second), show(use("made"))])], { optimise })).toEqual([
      4,
      { value: { _1: 3, _2: 4 } },
    ]);
  });
});

test("only what a program reaches is read, or carried from the run time", () => {
  const library = stored(functorAndApplication, true);
  const items = library.items.map((item) => (item.includes("12345") ? "damaged" : item));
  expect(items).toContain("damaged");
  expect(run([{ ...library, items }, useOfApplication])).toEqual([7]);
  expect(javascriptOf([library, useOfApplication])).not.toContain("spare");
});

test("a library's effect is dropped with its variable, unless it binds none", () => {
  const bindings = [val("unused", primitive("show", int(1))), show(int(2))];
  expect(run([stored(bindings, true)])).toEqual([2]);
  expect(run([stored(bindings)])).toEqual([1, 2]);
});

test("linking twice gives the same text", () => {
  const units = [stored(functorAndApplication), useOfApplication];
  expect(javascriptOf(units)).toBe(javascriptOf(units));
});

test("a pass can be printed, and left out", () => {
  const units = [stored([val("id", fn("x", use("x"))), show(apply(use("id"), int(5)))])];
  const printed = (skipPasses: "inline"[]) => {
    const texts = new Map<Stage, string>();
    javascriptOf(units, {
      skipPasses,
      print: { stages: ["final"], show: (stage, text) => texts.set(stage, text) },
    });
    return texts.get("final");
  };
  expect(printed([])).toBe("let _1 = %show(5)\n()\n");
  expect(printed(["inline"])).toContain("id_1(5)");
});

test.each(passNames)("the whole program can be printed after %s", (pass) => {
  const texts: string[] = [];
  const print = { stages: [pass], show: (_: Stage, text: string) => texts.push(text) };
  javascriptOf([stored([show(int(5))])], { print });
  expect(new Set(texts)).toEqual(new Set(["let _1 = %show(5)\n()\n"]));
});

test("a variable that no unit defines is a fault", () => {
  expect(() => javascriptOf([stored([show(use("missing"))])])).toThrow("no unit defines `missing`");
});
