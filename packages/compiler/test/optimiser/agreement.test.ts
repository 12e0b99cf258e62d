import { passNames } from "@knotml/codegen";
import fc from "fast-check";
import { expect, test } from "vitest";
import { observe } from "./execute.js";
import { generateProgram } from "./generator.js";

const programs = fc.noBias(fc.infiniteStream(fc.nat())).map(generateProgram);

test("a program does the same with the optimiser on and off", () => {
  const printed: string[] = [];
  fc.assert(
    fc.property(programs, (text) => {
      const plain = observe(text, { optimise: false });
      expect(plain.status, plain.message).toBe(0);
      expect(observe(text)).toEqual(plain);
      printed.push(plain.printed);
    }),
    { seed: 1997, numRuns: 100 },
  );
  // The programs must do the things that an optimiser could get wrong.
  for (const exception of ["Overflow", "Div", "Plain", "Match"]) {
    expect(printed.join()).toContain(exception);
  }
});

test("any passes may be left out, of the whole program or of its chunks", () => {
  const passes = fc.subarray([...passNames]);
  fc.assert(
    fc.property(
      programs,
      passes,
      fc.constantFrom(false, "always"),
      (text, skipPasses, separate) => {
        expect(observe(text, { skipPasses, separate })).toEqual(observe(text, { optimise: false }));
      },
    ),
    { seed: 2005, numRuns: 40 },
  );
});

const known: Record<string, [string, string]> = {
  "a fallback reads the field of the one constructor that is left": [
    `fun remove key items =
       case List.find (fn k => k = key) items of NONE => NONE | found => (print "found "; found)
     fun show key = print (Int.toString (valOf (remove key [1, 2])) handle Option => "none ")
     val () = app show [3, 2]`,
    "none found 2",
  ],
  "closures of one family give values of two datatypes": [
    `fun last [item] = item | last items = (print ""; hd [last (tl items), last (tl items)])
     fun run n =
       (ignore (last [fn () => (n, n) :: []]);
        case last [fn () => if n > 1 then NONE else SOME n] () of
          NONE => print "none "
        | SOME _ => print "some ")
     val () = app run [1, 2]`,
    "some none ",
  ],
  "a field may be named as its value is written": [
    `val cell = ref {null = [1], true = false, false = true}
     fun reset () = cell := {null = [], true = true, false = false}
     val () = app (fn f => f ()) [reset, fn () => print (Bool.toString (#true (!cell)))]`,
    "true",
  ],
  "a closure captures a member's value before that is made": [
    `fun make n =
       let
         structure rec A : sig val read : unit -> int end = struct
           fun later () = (print ""; fn () => B.value + n)
           val read = hd [later (), later ()]
         end
         and B : sig val value : int end = struct val value = (print "B "; 2 * n) end
       in A.read
       end
     val () = app (fn read => print (Int.toString (read ()) ^ " ")) (List.tabulate (2, make))`,
    "B B 0 3 ",
  ],
};

test.each(Object.entries(known))("%s", (_, [text, printed]) => {
  expect(observe(text)).toMatchObject({ status: 0, printed });
});
