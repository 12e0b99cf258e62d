import { readFileSync } from "node:fs";
import { join } from "node:path";
import { firstclass } from "@knotml/firstclass";
import { Session, transcript } from "@knotml/source";
import { expect, test } from "vitest";
import { examples, folder } from "./support.js";

test.each(examples)("$file", async ({ file, text }) => {
  const snapshot = join(folder, file.replace(".firstclass", ".out"));
  await expect(transcript(firstclass, text)).toMatchFileSnapshot(snapshot);
});

const lastOf = (text: string) =>
  transcript(firstclass, text, { stepLimit: 20_000 }).trimEnd().split("\n").at(-1);

test("each program of the README has the verdict that is written beside it", () => {
  const readme = readFileSync(join(folder, "../README.md"), "utf8");
  const programs = [...readme.matchAll(/^```r1ml\n([^]*?)^\(\* (.*) \*\)\n```$/gm)];
  expect(programs).toHaveLength(readme.split("```r1ml").length - 1);
  expect(programs.length).toBeGreaterThan(10);
  for (const [, program, verdict] of programs) {
    expect(lastOf(program!), program).toContain(verdict);
  }
});

const doubling = (name: string) =>
  Array.from(
    { length: 60 },
    (_, n) => `let ${name}${n + 1} = {l = ${name}${n}; r = ${name}${n}} in `,
  );

test.each([
  ["syntax-unexpected-token", "{x = 1 y = ; }"],
  ["syntax-unexpected-end", "A : {type t"],
  ["syntax-too-deep", "{x = ".repeat(5000)],
  ["syntax-too-deep", `x : ${"(".repeat(5000)}`],
  ["too-deep", `1${" + 1".repeat(50_000)}`],
  ["too-large", `let a0 = 1 in ${doubling("a").join("")} a60`],
  ["unbound-variable", "x"],
  ["duplicate-name", "{x = 1; x = 2}"],
  ["duplicate-name", "{extends {x = 1}; x = 2}"],
  ["duplicate-name", "type T = {x : int; x : int}"],
  ["missing-field", "{x = 1} :> {y : int}"],
  ["missing-field", "type T = {type t} where (type u = int)"],
  ["type-mismatch", "type T = {extends int}"],
  ["type-mismatch", "x : (fun y => y) = 1"],
  ["needs-annotation", "A = {f x = B.g x} and B = {g x = A.f x}"],
  ["needs-annotation", "S a = type {type t}; A : S B.t = {type t = int} and B : S A.t = A"],
  ["impure", "fun 'a => ({type t = a} :> {type t})"],
  ["impure", "f : int -> int = fun x => x; g : int => int = fun x => f x"],
  ["escape", "fun f => f ({type t = int; x = 1} :> {type t; x : t}).x"],
  ["type-cycle", "A : {type t a} = {type t a = A.t a}"],
  ["type-cycle", "A : {type t} = {B : {type u} = {type u = A.t}; type t = list B.u}"],
  ["type-cycle", "type t = int; M = {type t = t; x : t = true}"],
  ["type-cycle", "F (X : {type t; v : t}) = let type t = X.t in {type t = t; v = X.v}"],
  ["type-cycle", "{type t = u; type u = t}"],
  ["type-cycle", "type S = {type t = t}"],
  ["type-cycle", "type t a = list a; {type t a = t a}"],
  ["type-cycle", "type S = {x : (= x)}"],
  ["type-cycle", "A : {type t} = {type t = t}"],
  ["undetermined", "A : {type t a; x : t int} = let y = 1 :> A.t int in {type t a = A.t a; x = y}"],
  ["empty-list", "head nil + 1"],
  ["overflow", "9007199254740991 + 1"],
  ["step-limit", "loop n = 1 + loop n; loop 0"],
])("bad input %# ends in the error %s", (code, text) => {
  expect(lastOf(text)).toContain(`error[${code}]`);
});

test("the help for `type t = t` leads to a program that works", () => {
  const [, report] = new Session(firstclass).run("type t = int; M = {type t = t}");
  expect(report?.diagnostic?.help).toContain("`type outer = t`, and then `type t = outer`");
  expect(lastOf("type t = int; type outer = t; {type t = outer}.t")).toBe("- : [= int] = type");
});

test("what needs an assumed variable has a type, and does not run", () => {
  const text = "n = 1; assume S : {type t; x : t}; y = S.x; y; n; assume n : bool; n; assume = 2";
  expect(transcript(firstclass, text).trimEnd().split("\n")).toEqual([
    "n : int = 1",
    "S : {t : [= S.t]; x : S.t}",
    "y : S.t",
    "- : S.t",
    "- : int = 1",
    "n : bool",
    "- : bool",
    "assume : int = 2",
  ]);
});

test("a mismatch deep in a signature says where it is", () => {
  const [report] = new Session(firstclass).run("{M = {f n = n + 1}} :> {M : {f : int → bool}}");
  expect(report?.diagnostic).toMatchObject({
    message: "expected `bool`, found `int`",
    note: expect.stringContaining("in the result of the field `f` of the field `M`."),
  });
});

test("an unknown that is left at the end of a phrase becomes {}", () => {
  const text = "id : 'a ⇒ a → a = fun x ⇒ x; weak = id id; weak 1; weak {}";
  expect(transcript(firstclass, text).split("\n").slice(1, 4)).toEqual([
    "weak : {} → {} = fun",
    "line 1: error[type-mismatch]: expected `{}`, found `int`",
    "- : {} = {}",
  ]);
});

test("the view `fc` shows the axiom and the casts of a seal", () => {
  expect(transcript(firstclass, "A : {type t; x : t} = {type t = int; x = 1}", { views: ["fc"] }))
    .toMatchInlineSnapshot(`
      "A : {t : [= A.t]; x : A.t} = {t = type; x = 1}
      type A.t in
      let rec
        A : {t : [= A.t]; x : A.t} =
          axiom c#1 : A.t ~ int in
          let x#1 = let rec t : [= int] = [int]; x : int = 1 in {t = t; x = x} in
          {t = x#1.t ▸ [= sym c#1]; x = x#1.x ▸ sym c#1} in
      A
      "
    `);
});

test("a trace shows the store before and after backpatching", () => {
  expect(transcript(firstclass, "x = 1", { trace: true, views: ["store"] })).toMatchInlineSnapshot(`
    "   0  start     let rec x : int = 1 in x
                      store {}
       1  Allocate  1   within let rec x : int = 1 in x
                      store {x@0 ↦ ?}
       2  Literal   1   within let rec x : int = 1 in x
                      store {x@0 ↦ ?}
       3  LetRec    x
                      store {x@0 ↦ 1}
       4  Variable  1
                      store {x@0 ↦ 1}
    x : int = 1
      store {x@0 ↦ 1}
    "
  `);
});
