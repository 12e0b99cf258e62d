/** An uncaught exception says what it carried, and which of the user's lines it came from. */
import { describe, expect, test } from "vitest";
import { execute, observe } from "./optimiser/execute.js";
import { basis, compilerFor, storeIn } from "./support.js";

/** Each raises on its second line. */
const programs: Record<string, string> = {
  "Bad 3": "exception Bad of int\nval () = raise Bad 3",
  Empty: "fun first xs =\nhd xs\nval _ = first [1] + first []",
  Subscript: "val a = Array.array (3, 0) fun f i = i +\nArray.sub (a, i)\nval _ = map f [1, 5]",
  "Overflow (--default-type widens int)":
    "fun fact 0 = 1\n| fact n = n * fact (n - 1)\nval _ = fact 30 handle Div => 0",
  Div: "val zero = ref 0 val _ = hd [] handle Empty => 0\nval _ = 1 div !zero",
  Match: "val r = ref 3\nfun f 1 = 2\nval _ = f (!r)",
  Bind: 'val _ = 1\nval SOME _ = Int.fromString "a"',
  NotFound: "val _ = 1\nval _ = IntRedBlackMap.lookup (IntRedBlackMap.empty, 3)",
  "Fail: again": `fun f 0 = 0 | f n = (if n = 900 then
    raise Fail "again" else hd []) handle Empty => f (n - 1)\nval _ = f 1000`,
  'T {a = N (N (L, "q"), "q"), f = fn, g = SOME #"x"}': `datatype t = L | N of t * string \
    exception T of {a : t, f : int -> int, g : char option}
    val () = raise T {a = N (N (L, "q"), "q"), f = ~, g = SOME #"x"}`,
  "Many [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, ...]":
    "exception Many of int list\nval () = raise Many (List.tabulate (1000, fn n => n))",
  "Knot (Tie (ref (Tie ...)))": `datatype t = Loose | Tie of t ref exception Knot of t
    val r = ref Loose val () = (r := Tie r; raise Knot (!r))`,
  "Own (?, Div)":
    "fun f (x : 'a) = let exception Own of 'a * exn\nin raise Own (x, Div) end val _ = f 1",
  "E (T 1, U [2])": `structure rec A :> sig val f : unit -> unit end = struct datatype t = T of int
    exception E of t * B.u fun f () = raise E (T 1, B.U [2]) end
    and B : sig datatype u = U of int list end = struct datatype u = U of int list end
    val () = A.f ()`,
};

describe.each([{}, { optimise: false }, { separate: "always" as const }])("with %j", (output) => {
  test.each(Object.entries(programs))("%s", (words, text) => {
    const [what, where] = observe(text, output).message.split("\n");
    expect(what).toBe(`uncaught exception ${words}`);
    expect(where).toMatch(/^ {2}raised at a\.sml:2:\d+$/);
  });
});

test("a cached chunk names the line that the code which it copied has moved to", () => {
  const cache = storeIn(new Map());
  const messageWith = (gap: string) => {
    const files = {
      "main.mlb": `${basis} lib/a.sml b.sml`,
      "lib/a.sml": `${gap}fun half n = if n mod 2 = 0 then n div 2 else raise Domain`,
      "b.sml": "val _ = map half [2, 3]",
    };
    const options = { separate: "always", output: { start: "caller" } } as const;
    return execute(compilerFor(files, cache).compile(["main.mlb"], options).javascript!).message;
  };
  expect(messageWith("")).toContain("lib/a.sml:1:47");
  expect(messageWith("\n\n")).toContain("lib/a.sml:3:47");
});

test("a built program names no folder, and with `places: false` no file", () => {
  const compiler = compilerFor({ "private/a.sml": "val () = raise Div" });
  const built = (places: boolean) => compiler.compile(["private/a.sml"], { places }).javascript;
  expect(built(true)).toContain('"a.sml:1:10"');
  expect(built(false)).not.toContain("a.sml");
});
