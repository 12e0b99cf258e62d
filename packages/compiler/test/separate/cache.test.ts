/** Which chunks are compiled again, and that the others are still right. */
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { execute } from "../optimiser/execute.js";
import { basis, storeIn, type Files } from "../support.js";
import { compile, inChunks, largeProject } from "./project.js";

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
  return { ...largeProject({ members: ["", ""] }), ...Object.fromEntries(firsts) };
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

test("a change to one body compiles that member again, and no other", () => {
  const files = start();
  const store = storeIn(new Map());
  const write = vi.spyOn(store, "write");
  const compiledChunks = () => {
    write.mockClear();
    inChunks(files, store);
    return write.mock.calls.filter(([, text]) => text.includes('"assumptions"')).length;
  };
  expect(compiledChunks()).toBe(103);
  expect(compiledChunks()).toBe(0);
  files["m0.sml"] = first("fun make n = Box (scale n, n + 1) val start = 1");
  expect(compiledChunks()).toBe(1);
  // The main chunk too, since the member now imports something else.
  files["m0.sml"] = versions["m0.sml"]![1]!;
  expect(compiledChunks()).toBe(2);
});

test("two large groups are both linked in chunks", () => {
  const padding = start()["pad.sml"]!.replaceAll("Pad", "More");
  const files = {
    ...start(),
    "main.mlb": `${basis} before.sml rec m0.sml m1.sml pad.sml end rec c.sml end after.sml`,
    "c.sml": `${padding} structure C :> sig val n : int end = struct val n = B.area (A.make 2) end`,
    "after.sml": "val () = print (Int.toString C.n)",
  };
  const { javascript } = inChunks(files);
  expect(javascript).toContain("$chunks[202]");
  expect(execute(javascript!).printed).toBe("8");
});

test("a group of few members is linked in chunks only if they are long", () => {
  const isSplit = (functions: number) => {
    const body = Array.from({ length: functions }, (_, i) => `fun f${i} x = x * ${i} + 1`);
    const files = { ...start(), "pad.sml": `structure P : sig end = struct ${body.join(" ")} end` };
    return compile(files, storeIn(new Map()), { separate: true }).javascript!.includes("$chunks");
  };
  expect([100, 8000].map(isSplit)).toEqual([false, true]);
});

test.each([
  ["unless it is asked for", {}],
  ["when it is verified", { separate: true, verify: true }],
  ["as a Node program", { separate: true, output: { start: "process" as const } }],
])("a large group is linked whole %s", (_, options) => {
  expect(compile(start(), storeIn(new Map()), options).javascript).not.toContain("$chunks");
});

test("a member obeys a rounding mode that is set outside it", () => {
  const files = largeProject({
    members: ["structure A : sig val third : real -> real end = struct fun third x = x / 3.0 end"],
    after: `val near = A.third 1.0 val () = IEEEReal.setRoundingMode IEEEReal.TO_POSINF
      val () = print (Bool.toString (A.third 1.0 > near))`,
  });
  const { javascript } = compile(files, storeIn(new Map()), { separate: true });
  expect(execute(javascript!).printed).toBe("true");
});
