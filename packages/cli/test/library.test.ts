/** What crosses besides plain data: polymorphic handles, exceptions, constructors and bytes. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { Folder } from "./support.js";

const source = readFileSync(join(import.meta.dirname, "library/lib.sml"), "utf8");

async function built(files: Record<string, string>, ...args: string[]) {
  const folder = new Folder(files);
  const ended = await folder.knot("build", "--verify", "-o", "lib.mjs", "--export", "Lib", ...args);
  expect(ended).toEqual({ status: 0, stdout: "", stderr: "" });
  return folder;
}

async function load(text: string, ...options: string[]) {
  const folder = await built({ "lib.sml": text }, "lib.sml", ...options);
  return import(/* @vite-ignore */ pathToFileURL(folder.at("lib.mjs")).href);
}

describe.each([[[]], [["--no-optimise"]]])("with %j", (options) => {
  let loading: Promise<any> | undefined;
  const library = () => (loading ??= load(source, ...options));
  const point = { x: 1, y: 2 };

  test("a polymorphic function takes a handle of any instance, and converts by it", async () => {
    const { count, toList, push, add, member, map, bind, zip, ops, sum, xs, ...lib } =
      await library();
    const { ofInt, ofText, ofPoint, ofAdder } = lib;
    expect([count(ofInt(1)), ops.size(ofText("")), sum(push(2, ofInt(1)))]).toEqual([1, 1, 3]);
    expect(toList(push("ü", ofText("é")))).toEqual(["ü", "é"]);
    expect(xs(push({ x: 5, y: 0 }, ofPoint(point)))).toEqual([5, 1]);
    expect(xs(add({ x: 5, y: 0 })(2)(ofPoint(point)))).toEqual([5, 5, 1]);
    expect(member({ ...point }, ofPoint(point))).toBe(true);
    expect(toList(map((each: any) => each.y)(ofPoint(point)))).toEqual([2]);
    expect(xs(bind(ofInt(3))((n: number) => ofPoint({ x: n, y: n })))).toEqual([3]);
    expect(toList(zip(zip(ofInt(1), ofText("é")), ofPoint(point)))).toEqual([[[1, "é"], point]]);
    expect(toList(ofAdder(2))[0](3)).toBe(5);
    expect(() => push("x", ofInt(1))).toThrow("Lib.push, argument 1: expected an integer");
    expect(() => sum(push("a", ofText("b")))).toThrow(
      "expected a handle of int Lib.t, found a handle of string Lib.t",
    );
    expect(() => count(lib.cell)).toThrow("found a handle of int ref");
  });

  test("a handle that JavaScript has filled is taken at a type that its values have", async () => {
    const { empty, push, toList, sum, join, xs } = await library();
    expect([sum(empty), xs(empty), sum(push(1, empty)), join(push("é", empty))]).toEqual([
      0,
      [],
      1,
      "2",
    ]);
    const mixed = ["\ud800", "é", 1.5, null, point];
    const stack = mixed.reduceRight((rest, item) => push(item, rest), empty);
    expect(toList(stack)).toEqual(mixed);
    expect(toList(stack)[4]).toBe(point);
    for (const refused of [() => sum(stack), () => sum(push(1.5, empty)), () => xs(stack)]) {
      expect(refused).toThrow("found a handle of 'a Lib.t that has been given other values");
    }
    const ints = push(1, empty);
    expect(sum(ints)).toBe(1);
    expect(() => push("a", ints)).toThrow("expected an integer");
  });

  test("references and arrays are handles, and bytes are Uint8Arrays", async () => {
    const { cell, get, set, first, table, reverse, clear } = await library();
    set(cell, 6);
    expect([get(cell), first(table)]).toEqual([6, "é"]);
    expect(() => set(cell, "x")).toThrow("Lib.set, argument 2: expected an integer");
    expect(reverse(Buffer.from([1, 255]))).toEqual(new Uint8Array([255, 1]));
    const bytes = new Uint8Array([1, 2]);
    expect(clear(bytes)).toBe(bytes);
    expect([...bytes]).toEqual([0, 0]);
    expect(() => reverse(new Int8Array(1))).toThrow("expected a Uint8Array, found an object");
  });

  test("exceptions show their arguments, and constructors are exported", async () => {
    const { fail, Bad, Nothing, Node, Leaf, size, ...lib } = await library();
    const errors = [0, 1, 2, 3].map((n) => {
      try {
        return fail(n);
      } catch (error) {
        return error;
      }
    });
    expect(errors.map(({ value }) => value)).toEqual([undefined, { code: 7 }, "é", [3, "no"]]);
    expect(errors.map((error) => error instanceof Bad)).toEqual([false, false, false, true]);
    expect([errors[0] instanceof Nothing, errors[3] instanceof Error]).toEqual([true, true]);
    const throwing = () => {
      throw new Bad(4, "x");
    };
    expect(lib.catch(throwing)).toBe(4);
    expect(Node(1, [Leaf])).toEqual({ tag: "Node", value: [1, [{ tag: "Leaf" }]] });
    expect(size(Node(1, [Leaf, Node(2, [])]))).toBe(2);
    expect(lib.Odd).toBeUndefined();
  });
});

test("what a polymorphic function takes out of a handle is as its maker left it", async () => {
  const { options, shapes, adders, top, push, sum, apply } = await load(`
    structure Lib :> sig
      type 'a t
      datatype shape = Number of int | Name of string
      val options : int -> int option t
      val shapes : int -> shape t
      val adders : int -> (int -> int) t
      val top : 'a t -> 'a
      val push : 'a * 'a t -> 'a t
      val sum : int option t -> int
      val apply : (int -> int) t -> int
    end = struct
      type 'a t = 'a list
      datatype shape = Number of int | Name of string
      fun options n = List.tabulate (n, fn i => SOME (i + 5))
      fun shapes n = List.tabulate (n, fn i => Number (i + 6))
      fun adders n = List.tabulate (n, fn i => fn x => x + i + n)
      val top = hd
      val push = op ::
      val sum = foldl (fn (item, total) => getOpt (item, 0) + total) 0
      val apply = foldl (fn (add, total) => add total) 0
    end`);
  expect([top(options(2)), sum(push(3, options(2)))]).toEqual([5, 14]);
  expect(top(shapes(1))).toEqual({ tag: "Number", value: 6 });
  expect([top(adders(2))(1), apply(push((x: number) => x + 10, adders(2)))]).toEqual([3, 15]);
});

test("a handle may hold a type that has no end, or that cannot cross", async () => {
  const lib = await load(`structure Lib = struct
    datatype 'a nest = Last of 'a | More of 'a list nest ref
    val nest = ref (More (ref (Last [1]))) val odd = ref (SOME ())
    val get = ! fun isOdd (cell : unit option ref) = isSome (!cell) val set = op :=
    structure Last = struct val x = 1 end end`);
  expect(lib.get(lib.get(lib.nest).value)).toEqual({ tag: "Last", value: [1] });
  lib.set(lib.odd, lib.get(lib.odd));
  expect([lib.isOdd(lib.odd), lib.Last]).toEqual([true, { x: 1 }]);
});

test("the declarations say what the source does, and TypeScript accepts their use", async () => {
  const main = `import * as Lib from "./lib.mjs";
    const path = [{ x: 1, y: 2 }] as const;
    const tree = { tag: "Node", value: ["a", [{ tag: "Leaf" }]] } as const;
    export const sizes: number[] = [Lib.length(path), Lib.size(tree), Lib.count(Lib.ofInt(1))];
    export const items: number[] = Lib.toList(Lib.push(2, Lib.ofInt(1)));
    export const built: Lib.tree<number> = Lib.Node(1, [Lib.Leaf]);
    export const code = (error: unknown): number => (error instanceof Lib.Bad ? error.value[0] : 0);
    // @ts-expect-error
    Lib.sum(Lib.ofText("a"));`;
  const folder = await built({ "lib.sml": source, "main.mts": main }, "lib.sml");
  await expect(folder.read("lib.d.mts")).toMatchFileSnapshot("library/lib.d.mts.txt");
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const options = ["--strict", "--noEmit", "--module", "nodenext", "--lib", "es2022"];
  expect(await folder.node([tsc, ...options, "main.mts"])).toMatchObject({ status: 0, stdout: "" });
});

test("names and comments are found through functors, `open` and other files", async () => {
  const files = {
    "p.mlb": "$(SML_LIB)/basis/basis.mlb make.fun lib.sml",
    "make.fun": `structure Util = struct
        fun clamp (low, high) value = Int.max (low, Int.min (high, value)) (* Stays inside. *)
      end
      functor Make () = struct open Util fun twice number = 2 * number end`,
    "lib.sml": `structure Lib : sig
        val clamp : int * int -> int -> int
        structure Inner : sig val double : int -> int end
      end = struct
        structure M = Make () open M
        (* More. *)
        structure Inner = struct val double = M.twice end
      end`,
  };
  const folder = await built(files, "p.mlb");
  expect(folder.read("lib.d.mts")).toBe(
    [
      "/** More. */",
      "export declare const Inner: {",
      "  readonly double: (number_: number) => number;",
      "};",
      "/** Stays inside. */",
      "export declare const clamp: (low: number, high: number) => (value: number) => number;",
      "\nexport {};\n",
    ].join("\n"),
  );
});
