/** These run on the test's own stack, which holds about 10,000 calls. */
import { describe, expect, test } from "vitest";
import { observe } from "./execute.js";

const show = (expression: string) => `val () = print (Int.toString (${expression}))`;

const tailCalls: Record<string, string> = {
  "to itself": `fun f (0, a) = a | f (n, a) = f (n - 1, a + 1) ${show("f (200000, 0)")}`,
  "between known functions": `
    fun f 0 a = a | f n a = if n mod 2 = 0 then g (n - 1, a + 1) else g (n - 1, a + 1)
    and g (0, a) = a | g (n, a) = if n mod 3 = 0 then f (n - 1) (a + 1) else g (n - 1, a + 1)
    ${show("f 100000 0 + g (100000, 0)")}`,
  "through a reference": `
    val next = ref (fn (_ : int, a : int) => a)
    val () = next := (fn (0, a) => a | (n, a) => !next (n - 1, a + 1))
    ${show("!next (200000, 0)")}`,
  "to continuations": `
    fun count (0, k) = k 0 | count (n, k) = count (n - 1, fn a => k (a + 1))
    ${show("count (200000, fn a => a)")}`,
  "from a handler": `
    exception Again
    fun f (n, a) = (if n = 0 then a else raise Again) handle Again => f (n - 1, a + 1)
    ${show("f (20000, 180000)")}`,
  "around an inner loop that shares the trampoline": `
    val table = Array.array (2, fn (_ : int, a : int) => a)
    fun go i x = Array.sub (table, i) x
    val () = Array.update (table, 0, fn (0, a) => a | (n, a) => go 0 (n - 1, a + 1))
    val () = Array.update (table, 1, fn (0, a) => a | (n, a) => go 1 (n - 1, go 0 (4, a)))
    ${show("go 1 (50000, 0)")}`,
  "beside a call under a constructor": `
    val other = ref (fn (_ : int) => [0])
    fun f 0 = [] | f 1 = 200000 :: f 0 | f n = !other (n - 1)
    val () = other := f
    ${show("hd (f 200000)")}`,
  "across a recursive module": `
    structure rec A : sig val f : int * int -> int end =
      struct fun f (0, a) = a | f (n, a) = B.g (n - 1) (a + 1) end
    and B : sig val g : int -> int -> int end = struct fun g n a = A.f (n, a) end
    ${show("A.f (200000, 0)")}`,
};

describe.each([{}, { optimise: false }, { separate: "always" as const }])(
  "with the options %j, no stack is taken by tail calls",
  (output) => {
    test.each(Object.entries(tailCalls))("%s", (_, text) => {
      expect(observe(text, output)).toMatchObject({ status: 0, printed: "200000" });
    });
  },
);

test("lists and trees are built in tail position without the stack", () => {
  const text = `
    datatype tree = Leaf | Node of tree * int * tree
    fun upto (i, n) = if i > n then [] else i :: upto (i + 1, n)
    fun twice [] = [] | twice (x :: xs) = if x < 0 then twice xs else x :: x :: twice xs
    fun zigzag 0 = Leaf
      | zigzag n =
          if n mod 2 = 0 then Node (zigzag (n - 1), n, Leaf) else Node (Leaf, n, zigzag (n - 1))
    fun depth (Leaf, d) = d
      | depth (Node (Leaf, _, below), d) = depth (below, d + 1)
      | depth (Node (below, _, _), d) = depth (below, d + 1)
    val long = twice (upto (1, 50000))
    ${show("depth (zigzag 100000, if long = twice (upto (1, 50000)) then length long else 0)")}`;
  expect(observe(text)).toMatchObject({ status: 0, printed: "200000" });
});

test("no handler catches a stack overflow", () => {
  const text = `fun f n = (1 + f n) handle _ => 0 val () = print "start" ${show("f 0")}`;
  expect(observe(text)).toEqual({ status: 1, message: "stack overflow", printed: "start" });
});
