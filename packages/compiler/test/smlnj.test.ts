/** SML/NJ's dialect. Each program prints what it does under SML/NJ 110.79. */
import { expect, test } from "vitest";
import { compilerFor, run } from "./support.js";

const keyed = `
  signature KEY = sig type t datatype side = Left | Right end
  structure Name = struct type t = string datatype side = Left | Right end`;

const programs = {
  "where for a structure": `${keyed}
    signature PAIR = sig structure A : KEY and B : KEY val key : A.t * B.side end
    structure P :> PAIR where A = Name and B = Name =
      struct structure A = Name and B = Name val key = ("ok", Name.Left) end
    val () = case P.key of (text, Name.Left) => print text | _ => ()`,
  "a structure's definition in a specification": `${keyed}
    structure P :> sig structure A : KEY = Name val key : A.t end =
      struct structure A = Name val key = "ok" end
    val () = print P.key`,
  "withtype in sequence": `
    datatype tree = Node of children withtype child = string * tree and children = child list
    val () = case Node [("ok", Node [])] of Node ((text, _) :: _) => print text | _ => ()`,
  funsig: `
    signature TEXT = sig val text : string end
    funsig JOIN (A : TEXT) (B : TEXT) = TEXT
    functor Join (A : TEXT) (B : TEXT) = struct val text = A.text ^ B.text end
    functor Use (functor F : JOIN) = F (val text = "o") (val text = "k")
    structure Joined = Use (functor F = Join)
    val () = print Joined.text`,
  "equality in a datatype specification": `
    functor Boxed (type key) = struct datatype box = Box of key end
    structure B :> sig datatype box = Box of int end = Boxed (type key = int)
    val () = if B.Box 1 = B.Box 1 then print "ok" else ()`,
  "a status as an int": `
    fun main () : OS.Process.status = 0
    val () = if OS.Process.isSuccess (main ()) andalso OS.Process.failure = 1 then print "ok" else ()`,
  "and between sharing constraints": `
    functor F (type a type b type c val x : a sharing type a = b and type b = c) = struct val y : c = x end
    structure S = F (type a = string type b = string type c = string val x = "ok")
    val () = print S.y`,
  "sharing between structures with defined types": `
    signature S = sig type t type name = string val x : t end
    functor F (structure A : S and B : S sharing A = B) = struct val both = [A.x, B.x] end
    val () = print "ok"`,
  "a type that is included twice": `
    signature A = sig type t val make : string -> t end
    signature B = sig type t val show : t -> string end
    structure S :> sig include A include B end = struct type t = string fun make s = s fun show s = s end
    val () = print (S.show (S.make "ok"))`,
};

test.each(Object.entries(programs))("%s", async (_name, text) => {
  const files = { "main.sml": text };
  expect(await run(files, { smlnj: true })).toBe("ok");
  const [refusal] = compilerFor(files).check(["main.sml"]).diagnostics;
  expect(refusal).toMatchObject({ severity: "error", help: expect.stringContaining("--smlnj") });
});

test.each([
  `type u = string datatype d = D of t withtype u = int and t = u val D text = D "ok" val () = print text`,
  `fun funsig a b = a ^ b val o' = "o" val () = (ignore funsig; print (funsig o' ("k")))`,
])("the dialect keeps the meaning of %s", async (text) => {
  for (const smlnj of [false, true]) expect(await run({ "main.sml": text }, { smlnj })).toBe("ok");
});

test.each([
  `functor F (type key) = struct datatype box = Box of key end
   structure B = F (type key = real) val same = B.Box 1.0 = B.Box 1.0`,
  `structure A = struct type t = real end
   signature S = sig structure B : sig eqtype t end end where B = A`,
  `signature A = sig val x : int end signature S = sig include A include A end`,
])("the dialect still refuses %s", (text) => {
  expect(compilerFor({ "main.sml": text }).check(["main.sml"], { smlnj: true }).accepted).toBe(
    false,
  );
});
