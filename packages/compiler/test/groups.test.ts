/** Groups of ordinary files: helpers, signatures in any order, and what is said when one is wrong. */
import { expect, test } from "vitest";
import { basis, compilerFor, outputOf, problems, run, storeIn, type Files } from "./support.js";

function group(files: Files, main = "", listed = Object.keys(files).join(" ")): Files {
  return { "main.mlb": `${basis} rec ${listed} end main.sml`, ...files, "main.sml": main };
}

const everyday = (base: number) => ({
  "even.sml": `
    val () = print "first "
    fun describe n = Int.toString (n + ${base})
    structure Even = struct
      datatype t = datatype Even.t
      fun show Zero = describe 0 | show (Next odd) = Odd.show odd
    end :> EVEN`,
  "odd.sml": `
    functor Once (X : TEXT) = struct val () = print X.text end
    structure Second = Once (val text = "second ")
    local val mark = "!" in fun describe text = text ^ mark end
    structure Odd :> ODD = struct
      datatype t = datatype Odd.t
      fun show (Next even) = describe (Even.show even)
    end`,
  "all.sig": `
    signature EVEN = sig datatype t = Zero | Next of Odd.t val show : t -> string end
    signature ODD = sig datatype t = Next of Even.t include SHOW_ODD end
    signature SHOW_ODD = sig val show : Odd.t -> string end
    signature TEXT = sig val text : string end`,
});

const main = 'val () = print (Even.show (Even.Next (Odd.Next Even.Zero)) ^ describe "")';

test("helpers run first, in order, and each file sees its own", async () => {
  expect(await run(group(everyday(0), main))).toBe("first second 0!!");
});

test("a cached group keeps its helpers, and sees a change to one", async () => {
  const cache = storeIn(new Map());
  const output = (files: Files) =>
    outputOf(compilerFor(group(files, main), cache), "main.mlb", { verify: false });
  expect(await output(everyday(0))).toBe("first second 0!!");
  expect(await output(everyday(7))).toBe("first second 7!!");
  const edited = { ...everyday(7), "odd.sml": `${everyday(7)["odd.sml"]} (* edited *)` };
  expect(compilerFor(group(edited, main), cache).check(["main.mlb"]).elaborated).toEqual([
    "odd.sml",
  ]);
  expect(await output({ ...edited, "all.sig": `${edited["all.sig"]} ` })).toBe("first second 7!!");
});

const member = "structure A :> sig type t val x : t end = struct type t = int val x = 1 end";

test.each([
  ["a value", "val y = A.x"],
  ["a structure with no signature", "structure B = struct val y = A.x fun f 0 = y | f _ = y end"],
  ["a functor's signature", "functor F (X : USES) = struct val y = X.y end"],
  ["a signature that leads to one", "functor F (X : OUTER) = struct open X end"],
])("%s that mentions a member gets one error", (_name, declaration) => {
  const signatures = "signature OUTER = sig include USES end signature USES = sig val y : A.t end";
  const user = "structure C : sig end = struct val z = A.x end";
  const files = { "a.sml": member, "b.sml": declaration, "c.sml": `${signatures} ${user}` };
  expect(problems(group(files))).toEqual(["b.sml:1 group-member"]);
});

test("signatures may not mention each other in a circle", () => {
  const files = {
    "a.sig": "signature A = sig include B end",
    "b.sig": "signature B = sig include A end",
  };
  expect(problems(group(files))).toEqual(["b.sig:1 type-cycle"]);
});

test("a signature may extend an older one of its name", () => {
  expect(
    problems(group({ "a.sig": "signature LIST = sig include LIST val more : int end" })),
  ).toEqual([]);
});

test("an annotation holds for some files of a group", () => {
  const partial = (name: string) => `structure ${name} : sig end = struct fun f 0 = 0 end`;
  const files = { "a.sml": partial("A"), "b.sml": partial("B") };
  const listed = 'ann "nonexhaustiveMatch ignore" in a.sml end b.sml';
  expect(problems(group(files, "", listed))).toEqual(["b.sml:1 inexhaustive-match"]);
});

test("a syntax error in one file hides no type error in another, and causes none", () => {
  const files = {
    "a.sml": "structure A : sig val x : int end = struct val x = (1 + end",
    "b.sml": 'structure B : sig end = struct\n val y = A.x\n val z : int = "z" end',
  };
  expect(problems(group(files))).toEqual([
    expect.stringMatching(/^a.sml:1 syntax/),
    "b.sml:3 type-mismatch",
  ]);
});

test("a structure that a later file defines is said to be there, with the cure", () => {
  const files = {
    "main.mlb": `${basis} a.sml b.sml`,
    "a.sml": "val x = B.x",
    "b.sml": "structure B = struct val x = 1 end",
  };
  expect(compilerFor(files).check(["main.mlb"]).diagnostics).toMatchObject([
    {
      note: "`B` is defined in b.sml, which comes later.",
      help: expect.stringContaining("`rec a.sml b.sml end`"),
    },
  ]);
});
