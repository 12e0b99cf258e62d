/** Frames on the heap. These run on the test's own stack, which holds about 10,000 calls. */
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { compile, execute, observe, type Output } from "./execute.js";
import { generateControlProgram, generateProgram } from "./generator.js";

const streams = fc.noBias(fc.infiniteStream(fc.nat()));

/** With no room at all, every call of a recursive function moves the stack to the heap. */
function observeCramped(text: string, output: Output = {}) {
  const javascript = compile(text, { ...output, target: "portable" });
  return execute(javascript.replace(/(const (?:full|least)Room =) \w+/g, "$1 0"));
}

test("a program does the same wherever its frames are", () => {
  const cramped = compile("fun f n = 1 + f n val _ = f 0", { target: "portable" });
  expect(cramped.match(/const (full|least)Room = \w+/g)).toHaveLength(2);
  fc.assert(
    fc.property(streams.map(generateProgram), fc.boolean(), (text, optimise) => {
      expect(observeCramped(text, { optimise })).toEqual(observe(text));
    }),
    { seed: 2005, numRuns: 40 },
  );
});

test("continuations do the same with the optimiser on and off, in chunks, and with no room", () => {
  let reentries = 0;
  fc.assert(
    fc.property(streams.map(generateControlProgram), (text) => {
      const plain = observe(text, { optimise: false });
      expect(plain.status, plain.message).toBe(0);
      expect(observe(text)).toEqual(plain);
      expect(observe(text, { separate: "always" })).toEqual(plain);
      expect(observeCramped(text)).toEqual(plain);
      reentries += plain.printed.split("<").length - 1;
    }),
    { seed: 1991, numRuns: 15 },
  );
  expect(reentries).toBeGreaterThan(100);
});

const show = (expression: string) => `val () = print (Int.toString (${expression}))`;

const deep: Record<string, string> = {
  "a sum": `fun sum [] = 0 | sum (x :: xs) = x + sum xs
    ${show("sum (List.tabulate (200000, fn _ => 1))")}`,
  "through the library's functions": `
    fun depth 0 = 0 | depth n = 1 + hd (map depth [n - 1]) ${show("depth 200000")}`,
  "under handlers, which an exception passes one by one": `
    exception Count of int
    fun down 0 = raise Count 0 | down n = down (n - 1) handle Count k => raise Count (k + 1)
    ${show("down 200000 handle Count k => k")}`,
  "to one handler at the bottom": `
    fun down 0 = 1 div 0 | down n = 1 + down (n - 1) ${show("down 200000 handle Div => 200000")}`,
  "with many tail calls between two levels": `
    val step = ref (fn (_ : int, _ : int) => 0)
    val () = step := (fn (0, _) => 0 | (n, 0) => 10 + !step (n - 1, 90)
                       | (n, k) => !step (n, k - 1))
    ${show("!step (20000, 0)")}`,
  "with a local reference, and many variables": `
    fun f 0 = 0
      | f n = let val (r, a, b, c, d) = (ref n, n + 1, n + 2, n + 3, n + 4)
                  val below = (r := !r + 1; f (n - 1))
              in r := !r - a; below + !r + b - c + d - n - 2 end
    ${show("f 200000")}`,
  "in equality": `
    datatype t = Leaf | Node of t * t vector
    fun left (0, t) = t | left (n, t) = left (n - 1, Node (t, Vector.fromList [Leaf]))
    val (tall, other) = (fn () => left (200000, Leaf), left (200000, left (1, Leaf)))
    ${show("if tall () = tall () andalso tall () <> other then 200000 else 0")}`,
};

describe.each([true, false])("with optimise %s, recursion goes deep", (optimise) => {
  test.each(Object.entries(deep))("%s", (_, text) => {
    const ended = observe(text, { optimise, target: "portable" });
    expect(ended).toMatchObject({ status: 0, printed: "200000" });
  });
});

test("runaway recursion ends with a message, which no handler catches", () => {
  const text = `fun f n = (1 + f n) handle _ => 0 ${show("f 0")}`;
  const ended = observe(text, { target: "portable" });
  expect(ended).toEqual({ status: 1, message: "stack overflow", printed: "" });
});

test("a program for Node that takes no hold of its stack has none of this", () => {
  expect(compile(deep["a sum"]!, { start: "process" })).not.toMatch(/Unwinding|room/);
});

test("the code of a long chain of calls grows as the chain does", () => {
  const sizeFor = (count: number) => {
    const names = Array.from({ length: count }, (_, index) => `x${index}`);
    const calls = names.map((name, index) => `val ${name} = f (n - ${index + 1})`);
    const text = `fun f n = if n <= 0 then [] else let ${calls.join(" ")} in
      List.concat [${names}] end val _ = f 2`;
    return compile(text, { target: "portable" }).length;
  };
  expect(sizeFor(800)).toBeLessThan(3 * sizeFor(400));
});
