/** Which chunks are compiled again, and that the others are still right. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { execute } from "../optimiser/execute.js";
import { basis, storeIn, type Files } from "../support.js";
import { compile, inChunks, isInChunks, projectOf } from "./project.js";

const shape = "datatype t = Dot | Box of int * int";
const first = (body: string) =>
  `structure A :> sig val make : int -> t val start : int end = struct ${body} end`;
const second = (body: string) => `structure B :> sig val area : t -> int end = struct ${body} end`;

const hiding = `functor F (X : sig type a datatype t = Dot | Box of a end) =
    struct fun get (X.Box a) = a | get X.Dot = raise Empty end
  structure G = F (type a = int * int datatype t = datatype t)`;

const versions: Record<string, string[]> = {
  "before.sml": [
    `${shape} fun scale n = 2 * n`,
    `${shape} fun scale n = 3 * n`,
    `${shape} val factor = ref 4 fun scale n = !factor * n`,
  ],
  "m0.sml": [
    first("fun make n = Box (scale n, n) val start = 1"),
    first("fun make n = Box (n, length (rev [n])) val start = 2"),
    first("fun make n = Box (n, n) val start = B.area Dot"),
    // The same offsets, on another line.
    first("fun make n = Box (n, n)\nval start = B.area Dot"),
  ],
  "m1.sml": [
    second("fun area Dot = 0 | area (Box (a, b)) = a * b"),
    second("fun area Dot = 0 | area (Box (a, b)) = scale a + b"),
    second(`${hiding} fun area t = op * (G.get t)`),
  ],
  "after.sml": [
    "val () = print (Int.toString (B.area (A.make 5)))",
    "val () = print (Int.toString (B.area (Box (A.start, 7))))",
  ],
};

function start(): Files {
  const firsts = Object.entries(versions).map(([name, texts]) => [name, texts[0]!]);
  return { ...projectOf({ members: ["", ""] }), ...Object.fromEntries(firsts) };
}

/** Gives a function that makes an edit, and checks the cached build against two fresh ones. */
function editor() {
  const files = start();
  const store = storeIn(new Map());
  inChunks(files, store);
  return (name: string, choice: number) => {
    files[name] = versions[name]![choice % versions[name]!.length]!;
    const { javascript } = inChunks(files, store);
    expect(javascript).toBe(inChunks(files).javascript);
    const seen = execute(javascript!);
    expect(seen).toEqual(execute(compile(files, undefined, {}).javascript!));
    return seen;
  };
}

test("after any edits, cached chunks give the same bytes as fresh ones", () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(versions)), fc.nat(11));
  fc.assert(
    fc.property(fc.array(edit, { minLength: 5, maxLength: 5 }), (edits) => {
      const apply = editor();
      for (const [name, choice] of edits) apply(name, choice);
    }),
    { seed: 2005, numRuns: 4 },
  );
});

test("a chunk follows the functions that it copied, the layouts, and its lines", () => {
  const apply = editor();
  expect(apply("before.sml", 1).printed).toBe("75");
  expect(apply("m1.sml", 2).printed).toBe("75");
  expect(apply("m0.sml", 2).message).toContain("m0.sml:1:");
  expect(apply("m0.sml", 3).message).toContain("m0.sml:2:");
});

test("a chunk gets its checks back when another makes the group unsafe", () => {
  const files = {
    ...start(),
    "m0.sml": first("fun make n = Box (n, B.area Dot) val start = 1"),
  };
  const store = storeIn(new Map());
  expect(execute(inChunks(files, store).javascript!).status).toBe(0);
  const unsafe = { ...files, "m1.sml": second("val _ = A.make 1 fun area _ = 0") };
  expect(execute(inChunks(unsafe, store).javascript!).message).toContain("`B` was read at m0.sml");
});

/** Gives a function that links the files, and counts the chunks whose JavaScript is new. */
function counter(files: Files) {
  const entries = new Map<string, string>();
  const sources = () => [...entries.values()].flatMap((text) => /"source":"\w+"/.exec(text) ?? []);
  return () => {
    const before = new Set(sources());
    const { printed } = execute(inChunks(files, storeIn(entries)).javascript!);
    expect(printed).toBe(execute(compile(files, undefined, {}).javascript!).printed);
    return sources().filter((source) => !before.has(source)).length;
  };
}

test("a change to one body compiles that member again, and no other", () => {
  const files = start();
  const compiledChunks = counter(files);
  expect(compiledChunks()).toBeGreaterThan(4);
  expect(compiledChunks()).toBe(0);
  files["m0.sml"] = first("fun make n = Box (scale n, n + 1) val start = 1");
  expect(compiledChunks()).toBe(1);
});

test("an edit to an early file compiles only the chunks whose code it changes", () => {
  const util = (extra: string, factor: number) => `structure Util :> sig
      val next : unit -> int val scale : int -> int
    end = struct
      ${extra} val count = ref 0
      val next = let val step = ref 1 in fn () => (count := !count + !step; !count) end
      fun scale n = ${factor} * n
    end`;
  const files: Files = {
    "main.mlb": `${basis} util.sml takes.sml copies.sml`,
    "util.sml": util("", 2),
    "takes.sml": "val n = Util.next () + Util.next ()",
    "copies.sml": "val () = print (Int.toString (Util.scale n))",
  };
  const compiledChunks = counter(files);
  compiledChunks();
  files["util.sml"] = `(* Every span moves. *) ${files["util.sml"]}`;
  expect(compiledChunks()).toBe(0);
  files["util.sml"] = util("val unused = ref 1 val () = unused := 2", 2);
  expect(compiledChunks()).toBe(1);
  files["util.sml"] = util("val unused = ref 1 val () = unused := 2", 3);
  expect(compiledChunks()).toBe(1);
  files["main.mlb"] = `${basis} new.sig util.sml takes.sml copies.sml`;
  files["new.sig"] = "signature NEW = sig end";
  expect(compiledChunks()).toBe(0);
});

test("a functor is specialised where it is applied, unless it is large", () => {
  const compiledAfterEdit = (functions: number) => {
    const step = (i: number) => `val () = X.cell := !X.cell * 3 mod 1001 + ${i}`;
    const body = Array.from({ length: functions }, (_, i) => step(i)).join("\n");
    const functor = (last: number) =>
      `functor F (X : sig val cell : int ref end) = struct ${body} ${step(last)} end`;
    const files: Files = {
      "main.mlb": `${basis} f.sml a.sml b.sml`,
      "f.sml": functor(1),
      "a.sml": "val cell = ref 0 structure A = F (val cell = cell)",
      "b.sml": "structure B = F (val cell = cell) val () = print (Int.toString (!cell))",
    };
    const compiledChunks = counter(files);
    compiledChunks();
    files["f.sml"] = functor(2);
    return compiledChunks();
  };
  expect([3, 400].map(compiledAfterEdit)).toEqual([2, 1]);
});

test("two groups are both linked member by member", () => {
  const files = {
    ...start(),
    "main.mlb": `${basis} before.sml rec m0.sml m1.sml end rec c.sml end after.sml`,
    "c.sml": "structure C :> sig val n : int end = struct val n = B.area (A.make 2) end",
    "after.sml": "val () = print (Int.toString C.n)",
  };
  const { javascript } = inChunks(files);
  expect(javascript!.match(/^offerValue\("\d+\/\d+"/gm)).toHaveLength(3);
  expect(execute(javascript!).printed).toBe("8");
});

function withFunctions(count: number): Files {
  const functions = Array.from({ length: count }, (_, i) => `fun f${i} x = x * ${i} + 1`);
  return { "main.mlb": `${basis} a.sml b.sml`, "a.sml": functions.join(" "), "b.sml": "f1 2;" };
}

function withFiles(count: number): Files {
  const names = Array.from({ length: count }, (_, i) => `f${i}.sml`);
  const files = Object.fromEntries(names.map((name) => [name, "val x = 1"]));
  return { "main.mlb": `${basis} ${names.join(" ")}`, ...files };
}

test.each([
  ["a short program", false, withFunctions(100), {}],
  ["a long one", true, withFunctions(8000), {}],
  ["one of many files", true, withFiles(100), {}],
  ["that one, verified", true, withFiles(100), { verify: true }],
  ["that one, unless it is asked for", false, withFiles(100), { separate: false }],
  ["that one, as a Node program", false, withFiles(100), { output: { start: "process" } }],
] as const)("%s is linked in chunks: %s", (_, expected, files, options) => {
  const compiled = compile(files, storeIn(new Map()), { separate: true, ...options });
  expect(isInChunks(compiled)).toBe(expected);
});

test("a member obeys a rounding mode that is set outside it, once it is", () => {
  const files = projectOf({
    members: ["structure A : sig val third : real -> real end = struct fun third x = x / 3.0 end"],
  });
  const store = storeIn(new Map());
  const compare = (change: string) => {
    files["after.sml"] = `val near = A.third 1.0 ${change}
      val () = print (Bool.toString (A.third 1.0 > near))`;
    return execute(inChunks(files, store).javascript!).printed;
  };
  expect(compare("")).toBe("false");
  expect(compare("val () = IEEEReal.setRoundingMode IEEEReal.TO_POSINF")).toBe("true");
});
