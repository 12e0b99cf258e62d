import * as api from "@knotml/effects";
import { linear, regions } from "@knotml/effects";
import { transcript } from "@knotml/source";
import { expect, test } from "vitest";
import { succeed } from "./choices.js";

const linearType = (text: string) => succeed(api.parseLinearType(text));
const regionTerm = (text: string) => succeed(api.parseRegionTerm(text));
const regionType = (text: string) => succeed(api.parseRegionType(text));

test("a linear term leaves the variables that it has not used", () => {
  const variables = new Map(
    Object.entries({ x: "lin a", y: "lin int", z: "int" }).map(([name, type]) => [
      name,
      linearType(type),
    ]),
  );
  const term = succeed(api.parseLinearTerm("lin ⟨x, z⟩"));
  const { type, remaining } = succeed(api.checkLinear(term, { variables, typeVariables: ["a"] }));
  expect([api.printLinearType(type), remaining]).toEqual(["lin (lin a × int)", ["y", "z"]]);
  expect(api.printLinearTerm(term)).toBe("lin ⟨x, z⟩");
  expect(succeed(api.equalLinearTypes(linearType("∀a. a"), linearType("∀b. b")))).toBe(true);
  expect(succeed(api.equalLinearTypes(linearType("lin int"), linearType("int")))).toBe(false);
});

test("a pretype argument may start with a qualified part", () => {
  expect(transcript(linear, "(Λa. λx: lin a. x) [lin int × lin int]")).not.toContain("error");
});

test("an assumed linear variable is used once, and nothing runs", () => {
  expect(transcript(linear, "assume x : lin int; x + 1; x")).toMatchInlineSnapshot(`
    "x : lin int
    - : int
    line 1: error[used-twice]: the linear variable \`x\` has already been used
    "
  `);
});

test("an open term of RTL has a type and a least effect", () => {
  const variables = new Map([["r", regionType("(bool ref, ρ)")]]);
  const { type, effect } = succeed(api.checkRegions(regionTerm("!r"), { variables }));
  expect([api.printRegionType(type), effect]).toEqual(["bool", ["ρ"]]);
  expect(succeed(api.equalRegionTypes(regionType("∀X. X"), regionType("∀Y. Y")))).toBe(true);
});

test("only the tagged language with effects refuses a label that escapes", () => {
  const term = regionTerm("(new l. let b = tt at l in λy. b ! l) tt");
  expect([api.checkTagged("stl", term).ok, api.checkTagged("etl", term).ok]).toEqual([true, false]);
});

test("inference keeps the regions that a term names", () => {
  const program = succeed(api.inferRegions(regionTerm("new mine. #1 ((tt, ff) at mine)")));
  expect(api.printRegionTerm(program)).toContain("(tt, ff) at mine");
});

test.each([
  "let e = nil in case tt :: e of nil ⇒ 1 :: e | a :: b ⇒ 2 :: e",
  "let id = λx. x in let j = id in if j tt then j 1 else 2",
])("every value is generalised: %s", (text) => {
  expect(transcript(regions, text)).not.toContain("error");
});

test("a closure that grows reaches the step limit", () => {
  const text = "fun m f = m (fn x. f x); m (fn x. x + 1);";
  expect(transcript(regions, text, { stepLimit: 30_000 })).toContain("error[step-limit]");
});
