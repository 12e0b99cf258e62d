/** Values without their box, and typed arrays, must behave as the plain ones do. */
import { describe, expect, test } from "vitest";
import { compile, observe } from "./execute.js";

/** `hide` keeps the optimiser from seeing what a value is. */
const prelude = `
fun hide value = let val cells = Array.tabulate (2, fn _ => ref value) in !(Array.sub (cells, 1)) end
fun say text = print (text ^ " ")
val sayInt = say o Int.toString
val sayBool = say o Bool.toString
val sayReal = say o Real.toString
`;

const programs: Record<string, [text: string, printed: string, piece?: string]> = {
  "an option of a value that may be null": [
    `fun depth NONE = 0 | depth (SOME NONE) = 1 | depth (SOME (SOME [])) = 2 | depth _ = 3
     val () = app (sayInt o depth o hide) [NONE, SOME NONE, SOME (SOME []), SOME (SOME [1])]`,
    "0 1 2 3 ",
  ],
  "an option of unit, false, zero or the empty string": [
    `val () = app sayBool [isSome (hide (SOME ())), isSome (hide (SOME false)),
                           isSome (hide (SOME 0)), isSome (hide (SOME "")), hide (SOME ()) = NONE]`,
    "true true true true false ",
  ],
  "one function on options of two types": [
    `fun count ([], n) = n | count (NONE :: rest, n) = count (rest, n)
       | count (SOME _ :: rest, n) = 1 + count (rest, n)
     val () = sayInt (count (hide [SOME 1, NONE], 0) + count (hide [SOME [], SOME [2], NONE], 0))`,
    "3 ",
  ],
  "a number among other constructors": [
    `datatype value = Int of int | Real of real | Nothing | Pair of value * value
     fun show (Int n) = sayInt n | show (Real r) = sayReal r | show Nothing = say "-"
       | show (Pair (a, b)) = (show a; show b)
     fun isPair (Pair _) = true | isPair _ = false
     val values = hide [Int 0, Real 2.0, Nothing, Pair (Int 2, Real 0.5)]
     val () = (app show values; app (sayBool o isPair) values)`,
    "0 2 - 2 0.5 false false false true ",
    'typeof arg === "number"',
  ],
  "equality between a number and other constructors": [
    `datatype t = A | B | N of int | W of t
     fun member (_, []) = false | member (x, y :: rest) = x = y orelse member (x, rest) = true
     val values = hide [N 0, W (N 1), B]
     val () = app (fn x => sayBool (member (x, values))) [A, B, N 0, N 1, W (N 1), W A]
     val () = sayBool (member ("a", hide ["b"]))`,
    "false true true false true false false ",
  ],
  "a large integer is no number": [
    `datatype t = Big of IntInf.int | Name of string
     fun show (Big n) = say (IntInf.toString n) | show (Name name) = say name
     val () = app show (hide [Big 1, Big (IntInf.pow (2, hide 70)), Name "x"])`,
    "1 1180591620717411303424 x ",
  ],
  "equal values have one hash": [
    `val plain = ref [SOME 1]
     fun size items = foldl (fn (SOME _, n) => n + 1 | (NONE, n) => n) 0 items
     val () = sayBool (MLton.hash (hd (!plain)) = MLton.hash (hide (SOME 1)))
     val () = sayInt (size (hide [SOME []]))`,
    "true 1 ",
  ],
  "long arrays of integers": [
    `val numbers = Array.tabulate (1000, fn i => ~2147483648 + i)
     val () = Array.copy {src = Array.array (300, 7), dst = numbers, di = 100}
     val () = ArraySlice.copy {src = ArraySlice.slice (numbers, 0, SOME 500), dst = numbers, di = 1}
     val () = app (fn i => sayInt (Array.sub (numbers, i))) [1, 100, 101, 400, 401]
     val () = sayInt (Array.sub (numbers, 1000) handle Subscript => ~1)
     val () = sayBool (numbers = numbers andalso numbers <> Array.array (1000, 0))`,
    "~2147483648 ~2147483549 7 7 ~2147483248 ~1 true ",
    "newIntArray(",
  ],
  "long and short vectors together": [
    `val long = Vector.tabulate (300, fn i => i)
     val short = Vector.tabulate (2, fn i => 5 + i)
     val joined = Vector.concat [short, long, long]
     val () = app sayInt [Vector.length joined, Vector.sub (joined, 1), Vector.sub (joined, 601)]
     val () = sayBool (VectorSlice.vector (VectorSlice.slice (joined, 302, NONE)) = long)
     val () = sayBool (VectorSlice.vector (VectorSlice.slice (joined, 0, SOME 2)) = short)`,
    "602 6 299 true true ",
    "newIntArray(",
  ],
  "long arrays of reals that start as whole numbers": [
    `val reals = Array.array (500, 0.0)
     val () = app (fn (i, r) => Array.update (reals, i, r)) [(1, 0.5), (2, ~0.0), (3, 1E100)]
     val () = app (fn i => sayReal (Array.sub (reals, i))) [0, 1, 2, 3]
     val () = sayBool (Real.signBit (Array.sub (Array.array (500, ~0.0), 9)))`,
    "0 0.5 ~0 1E100 true ",
    "newNumberArray(",
  ],
  "long arrays that start as small integers, and hold more": [
    `val wide : IntInf.int array = Array.array (500, 0)
     val () = Array.update (wide, 1, IntInf.pow (10, hide 12))
     val () = Array.update (wide, 2, IntInf.pow (10, hide 20))
     val () = app (fn i => say (IntInf.toString (Array.sub (wide, i)))) [1, 2]
     fun make (0, item) = Array.array (500, item) | make (n, item) = hide (make (n - 1, item))
     val () = (sayInt (Array.sub (make (2, 1), 0)); say (Array.sub (make (2, "text"), 0)))`,
    "1000000000000 100000000000000000000 1 text ",
  ],
  "arrays of Booleans, long and short": [
    `val flags = Array.array (400, false)
     val () = (Array.update (flags, 1, hide 1 < 2); Array.update (flags, 2, not (hide true)))
     val few = Array.array (3, true)
     val () = ArraySlice.copy {src = ArraySlice.slice (flags, 0, SOME 2), dst = few, di = 0}
     val () = (Array.app sayBool few; sayBool (Array.sub (flags, 2) = false))
     val () = sayBool (Array.vector few = Vector.tabulate (3, fn i => i > 0))`,
    "false true true true true ",
    "newBitArray(",
  ],
  "the run time's exceptions under their handler": [
    `fun sum (a, b) = a + b handle Overflow => 0
     fun product (a, b) = a * b handle Overflow => 1
     fun ratio (a, b) = (a div b handle Overflow => 2) handle Div => 3
     fun code (text, i) = ord (String.sub (text, i)) handle Subscript => 4
     val (least, most) = (valOf Int.minInt, valOf Int.maxInt)
     val () = app (sayInt o sum) (hide [(most, 0), (most, 1), (least, ~1)])
     val () = app (sayInt o product) (hide [(~5, 0), (most, most), (least, ~1)])
     val () = app (sayInt o ratio) (hide [(7, 2), (least, ~1), (1, 0)])
     val () = app (sayInt o code) (hide [("a", 0), ("a", 1), ("a", ~1)])`,
    "2147483647 0 0 0 1 1 3 2 3 97 4 4 ",
  ],
};

describe.each(Object.entries(programs))("%s", (_, [text, printed, piece]) => {
  test.each([{}, { optimise: false }, { skipPasses: ["inline"] }, { separate: "always" }])(
    "%j",
    (options) => expect(observe(prelude + text, options)).toMatchObject({ status: 0, printed }),
  );

  if (piece) test(`has ${piece}`, () => expect(compile(prelude + text).includes(piece)).toBe(true));
});

test("an uncaught exception shows an argument that has no box", () => {
  const { message } = observe(`datatype t = N of int | S of string
    exception E of t * int option
    val _ = raise E (N 3, SOME 4)`);
  expect(message).toContain("E (N 3, SOME 4)");
});
