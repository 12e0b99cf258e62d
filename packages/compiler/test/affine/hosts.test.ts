/** Affine types through libraries, files and the cache. */
import { memoryHost, Session } from "@knotml/compiler";
import { expect, test } from "vitest";
import { basis, compilerFor, library, problems, run, storeIn } from "../support.js";

const withOwned = (text: string) => ({
  "main.mlb": `${basis} $(SML_LIB)/knot/owned.mlb main.sml`,
  "main.sml": text,
});

test("the library's arrays, lists and options work", async () => {
  const text = `
    fun reversed items = #2 (OwnedArray.length (OwnedArray.swap (OwnedArray.fromList items, 0, 1)))
    fun marked array = OwnedArray.update (array, 0, "x")
    val () =
      let
        val (count, arrays) = OwnedList.length (OwnedList.map reversed [["a", "b"], ["c", "d"]])
        val (kept, rest) = OwnedList.partition (fn array => OwnedArray.foldl (fn (s, found) => found orelse s = "a") false array) arrays
        val (copy, last) = OwnedArray.copy (OwnedOption.valOf (case rest of array :: _ => SOME array | [] => NONE))
      in
        print (Int.toString count);
        OwnedList.app (print o concat) (OwnedList.map OwnedArray.toList (OwnedList.append (kept, [marked copy, last])))
      end`;
  expect(await run(withOwned(text))).toBe("2baxcdc");
});

test("a file cannot be written once it is closed", () => {
  const text = 'fun f file = (OwnedFile.closeOut file; OwnedFile.output (file, "late"))';
  expect(problems(withOwned(text))).toEqual(["main.sml:1 affine-used-twice"]);
});

test("a cached file is checked again when a type that it uses becomes affine", () => {
  const cache = storeIn(new Map());
  const accepts = (mark: string) =>
    compilerFor(
      {
        "main.mlb": `${basis} local key.sml in structure Key end rec user.sml end main.sml`,
        "key.sml": `structure Key :> sig type t ${mark} end = struct type t = int end`,
        "user.sml": "structure User : sig end = struct fun twin (key : Key.t) = (key, key) end",
        "main.sml": "fun twin (key : Key.t) = (key, key)",
      },
      cache,
    ).check(["main.mlb"]).diagnostics.length;
  expect(["", ": affine", ": affine", ""].map(accepts)).toEqual([0, 2, 2, 0]);
});

const adder = `open OwnedSession
  datatype client = Client of ((int, (int, client) receive) send, unit) choose
  datatype server = Server of ((int, (int, server) send) receive, unit) offer
  fun protocol link =
    let val (mine, theirs) = choosing (sending (receiving protocol), done) link
    in (Client mine, Server theirs) end
  fun serve total (Server ends) =
    case offer ends of
      Right () => ()
    | Left ends => let val (n, ends) = receive ends in serve (total + n) (send (ends, total div n)) end
  fun ask [] (Client ends) = right ends
    | ask (n :: rest) (Client ends) =
        let val (answer, client) = receive (send (left ends, n))
        in print (Int.toString answer); ask rest client end`;

const withSessions = (text: string) => ({
  ...withOwned(`${adder}\n${text}`),
  "main.mlb": `${basis} $(SML_LIB)/cml/cml.mlb $(SML_LIB)/knot/owned.mlb main.sml`,
});

test("a session repeats, and a thread that fails does not leave the other waiting", async () => {
  const main = `fun main () =
      (run protocol (ask [6, 3, 1], serve 0);
       run protocol (ask [1, 0], serve 4) handle Broken Div => print " broken")
    val _ = RunCML.doit (main, NONE)`;
  expect(await run(withSessions(main))).toBe("0294 broken");
});

test("a thread that fails because another session broke breaks its own", async () => {
  const main = `fun relay server = (run protocol (ask [0], serve 0); serve 0 server)
    fun main () = run protocol (ask [1], relay) handle Broken (Broken Div) => print "both"
    val _ = RunCML.doit (main, NONE)`;
  expect(await run(withSessions(main))).toBe("both");
});

test.each([
  ["fun f (Client ends) = (left ends, right ends)", "affine-used-twice"],
  ["fun f (Client ends) = receive (left ends)", "type-mismatch"],
  ["fun f (Client ends) = CML.spawn (fn () => right ends)", "affine-captured"],
])("a session is not run out of order: %s", (text, code) => {
  expect(problems(withSessions(text))).toEqual([`main.sml:15 ${code}`]);
});

test("an affine type and callcc do not meet, in a program or at the prompt", () => {
  const key = "signature KEY = sig type t : affine end";
  const early = "fun early () = SMLofNJ.Cont.callcc ignore";
  expect(problems({ "a.sml": `${key}\n${early}` })).toEqual([]);
  expect(problems({ "a.sml": `${key}\n${early}\nval () = early ()` })).toEqual([
    "a.sml:2 affine-continuation",
  ]);
  for (const phrases of [
    [key, early],
    [early, key],
  ]) {
    const session = new Session(memoryHost({}), library);
    const codes = phrases.map((text) => session.prepare(text).diagnostics.map(({ code }) => code));
    expect(codes).toEqual([[], ["affine-continuation"]]);
  }
});
