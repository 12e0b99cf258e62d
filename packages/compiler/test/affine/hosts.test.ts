/** Affine types through libraries, files and the cache. */
import { expect, test } from "vitest";
import { basis, compilerFor, problems, run, storeIn } from "../support.js";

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
