/** `knot build --export` and `--source-map`. */
import { mkdirSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { runInNewContext } from "node:vm";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { Folder } from "./support.js";

const library = `
signature LIB = sig
  datatype shape = Circle of {radius : real, name : string option} | Dot
  datatype 'a tree = Leaf | Node of 'a * 'a tree list
  datatype stream = More of int * (unit -> stream)
  type 'a stack
  type counter
  type point = {x : int, y : int}
  val origin : point
  val radius : shape -> real
  val mirror : 'a tree -> 'a tree
  val from : int -> stream
  val map : ('a -> 'b) -> 'a list -> 'b list
  val member : ''a * ''a list -> bool
  val empty : 'a stack
  val push : 'a * 'a stack -> 'a stack
  val pop : 'a stack -> ('a * 'a stack) option
  val new : unit -> counter
  val tick' : counter * int option -> IntInf.int
  val + : int * int -> int
  val ops : {same : 'a -> 'a}
  val double : int Js.promise -> int Js.promise
  structure Text : sig val greet : string -> unit val fail : string -> 'a end
end
structure Lib :> LIB = struct
  datatype shape = Circle of {radius : real, name : string option} | Dot
  datatype 'a tree = Leaf | Node of 'a * 'a tree list
  datatype stream = More of int * (unit -> stream)
  type 'a stack = 'a list
  type counter = int ref
  type point = {x : int, y : int}
  val origin = {x = 0, y = 0}
  fun radius (Circle {radius, ...}) = radius | radius Dot = 0.0
  fun mirror Leaf = Leaf | mirror (Node (item, trees)) = Node (item, rev trees)
  fun from n = More (n, fn () => from (n + 1))
  val map = map
  fun member (item, items) = List.exists (fn other => other = item) items
  val empty = []
  val push = op ::
  val pop = List.getItem
  fun new () = ref 0
  fun tick' (count, step) = (count := !count + getOpt (step, 1); Int.toLarge (!count))
  val op + = Int.+
  val ops = {same = fn item => item}
  fun double promise = Js.Promise.map (fn n => 2 * n) promise
  structure Text = struct
    fun greet name = print ("Hello, " ^ name ^ "\\n")
    fun fail text = raise Fail text
  end
end`;

async function built(files: Record<string, string>) {
  const folder = new Folder({ "lib.sml": library, ...files });
  const ended = await folder.knot(
    "build",
    "--verify",
    "lib.sml",
    "-o",
    "lib.mjs",
    "--export",
    "Lib",
  );
  expect(ended).toEqual({ status: 0, stdout: "", stderr: "" });
  return folder;
}

test("a TypeScript program imports a structure, passes tsc --strict, and runs", async () => {
  const folder = await built({
    "main.mts": `
      import * as Lib from "./lib.mjs";
      import { new as newCounter, "tick'" as tick, "+" as add, type point } from "./lib.mjs";
      declare const console: { log(...items: unknown[]): void };
      const origin: point = Lib.origin;
      const tree: Lib.tree<string> = Lib.mirror({ tag: "Node", value: ["a", [{ tag: "Leaf" }]] });
      const sizes: number[] = Lib.map((text: string) => text.length)(["a", "bc"]);
      const top: string | undefined = Lib.pop(Lib.push("top", Lib.empty))?.[0];
      const counter: Lib.counter = newCounter();
      const counts: bigint[] = [tick(counter), tick(counter, 5)];
      const radius: number = Lib.radius({ tag: "Circle", value: { radius: 2 } });
      console.log(origin, tree.tag, sizes, top, counts, radius);
      Lib.Text.greet(Lib.ops.same("Zoë"));
      console.log(add(1, 2), Lib.from(1).value[1]().value[0], await Lib.double(Promise.resolve(4)));
      export function wrong() {
        // @ts-expect-error
        tick(Lib.empty);
        // @ts-expect-error
        Lib.radius({ tag: "Square" });
        // @ts-expect-error
        const numbers: Lib.stack<number> = Lib.push("a", Lib.empty);
      }`,
  });
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const options = ["--strict", "--module", "nodenext", "--target", "es2022", "--lib", "es2022"];
  expect(await folder.node([tsc, ...options, "main.mts"])).toMatchObject({ status: 0, stdout: "" });
  expect((await folder.node(["main.mjs"])).stdout).toBe(
    "{ x: 0, y: 0 } Node [ 1, 2 ] top [ 1n, 6n ] 2\nHello, Zoë\n3 2 8\n",
  );
}, 60_000);

test("on the caller's stack, long and deep data crosses, and wrong data is refused", async () => {
  const folder = await built({
    "main.mjs": `
      import * as Lib from "./lib.mjs";
      const attempt = (action) => {
        try { console.log(action()); } catch (error) { console.log(String(error)); }
      };
      let deep = { tag: "Leaf" };
      for (let n = 0; n < 100_000; n++) deep = { tag: "Node", value: [n, [deep]] };
      let depth = 0;
      for (let tree = Lib.mirror(deep); tree.value; tree = tree.value[1][0]) depth++;
      console.log(depth, Lib.map((n) => n + 1)(new Array(300_000).fill(1)).length);
      const cyclic = { tag: "Node", value: [0, []] };
      cyclic.value[1].push(cyclic);
      const [back] = Lib.map((x) => x)([cyclic]);
      console.log(Lib.member(cyclic, [null, cyclic]), Lib.member({}, [{}]), back === cyclic);
      attempt(() => Lib.mirror(cyclic));
      attempt(() => Lib.radius({ tag: "Circle", value: { radius: "2" } }));
      attempt(() => Lib["tick'"](Lib.empty));
      attempt(() => Lib.map(1));
      attempt(() => Lib["+"](2 ** 31 - 1, 1));
      attempt(() => Lib.Text.fail("é"));
      const mine = new Error("mine");
      try { Lib.map(() => { throw mine; })([1]); } catch (error) { console.log(error === mine); }`,
  });
  expect((await folder.node(["main.mjs"])).stdout.trimEnd().split("\n")).toEqual([
    "100000 300000",
    "true false true",
    "TypeError: Lib.mirror, argument 1 at .value[1][0]: expected a finite value, found a cyclic one",
    'TypeError: Lib.radius, argument 1 at .value.radius: expected a number, found "2"',
    "TypeError: Lib.tick', argument 1: expected a handle of Lib.counter, found a handle of 'a Lib.stack",
    "TypeError: Lib.map, argument 1: expected a function, found 1",
    "Overflow: Overflow",
    "Fail: é",
    "true",
  ]);
});

test("a bundled library runs where there is no Node", async () => {
  const folder = new Folder({
    "src/name.mjs": 'export const name = "Zoë";',
    "src/a.sml": `structure A = struct structure B = struct
      fun greet () = print ("Hello, " ^ (_import "name" from "./name.mjs" : string;) ^ "\\nBye") end end`,
    "page.mjs": 'import { greet } from "./out/a.mjs"; greet();',
  });
  await folder.knot("build", "src/a.sml", "-o", "out/a.mjs", "--export", "A.B");
  const { outputFiles } = buildSync({
    entryPoints: [folder.at("page.mjs")],
    bundle: true,
    write: false,
  });
  const lines: string[] = [];
  const console = { log: (line: string) => lines.push(line) };
  runInNewContext(outputFiles[0]!.text, { console, TextEncoder, TextDecoder });
  await expect.poll(() => lines).toEqual(["Hello, Zoë", "Bye"]);
});

test("a library's files are flushed when its host ends", async () => {
  const folder = new Folder({
    "a.sml": `structure A = struct
      val file = TextIO.openOut "log" fun log text = TextIO.output (file, text) end
      structure B = struct val log = A.log end`,
    "main.mjs": 'import { log } from "./a.mjs"; log("kept"); process.exit(3);',
  });
  await folder.knot("build", "a.sml", "-o", "a.mjs", "--export", "B");
  expect((await folder.node(["main.mjs"])).status).toBe(3);
  expect(folder.read("log")).toBe("kept");
});

test("a library that cannot be made leaves the old files alone", async () => {
  const files = { "a.sml": "structure A = struct\n  val cell = SOME ()\nend structure B = Bool" };
  const folder = new Folder({ ...files, "a.mjs": "old", "a.d.mts": "old" });
  const build = (name: string, output = "a.mjs") =>
    folder.knot("build", "--no-cache", "a.sml", "-o", output, "--export", name);
  expect(await build("A")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error\[foreign-type\]: `unit option`[^]*:2:7[^]*`A\.cell`/),
  });
  expect(await build("C")).toMatchObject({
    status: 2,
    stderr: "knot: the program has no structure `C` to export; it has A, B\n",
  });
  mkdirSync(folder.at("b.mjs"));
  expect((await build("B", "b.mjs")).stderr).toContain("cannot write b.mjs: it is a folder");
  expect(readdirSync(folder.path).sort()).toEqual(["a.d.mts", "a.mjs", "a.sml", "b.mjs"]);
  expect([folder.read("a.mjs"), folder.read("a.d.mts")]).toEqual(["old", "old"]);
});

test.each([
  ["raise", 'raise Fail "no"', "Fail: no"],
  ["the run time", "1 div n", "Div"],
  ["JavaScript", 'parse "{"', "Js.Error: SyntaxError"],
])("a source map puts the SML in the trace of an exception from %s", async (_, failure, text) => {
  const program = [
    'val parse = _import "JSON.parse" : string -> int;',
    "fun descend n =",
    `  if n = 0 then ${failure}`,
    "  else 1 + descend (n - 1)",
    "val () = print (Int.toString (descend 2))",
  ].join("\n");
  const folder = new Folder({ "my src/a.sml": program });
  await folder.knot("build", "my src/a.sml", "-o", "out/a.mjs", "--source-map");
  const { status, stderr } = await folder.node(["--enable-source-maps", "out/a.mjs"]);
  expect(status).toBe(1);
  expect(stderr).toContain(`uncaught exception ${text}`);
  const places = [...stderr.matchAll(/my src\/a\.sml:(\d+:\d+)/g)].map((match) => match[1]);
  expect(places.slice(-3)).toEqual(["4:12", "4:12", "5:31"]);
  expect(places.at(-4)).toMatch(text.startsWith("Js") ? /^[13]:/ : /^3:/);
  expect(JSON.parse(folder.read("out/a.mjs.map")).sourcesContent).toContain(program);
});

test("a library's errors show the SML and their JavaScript caller", async () => {
  const folder = new Folder({
    "a.sml": "structure A = struct\n  fun first [] = raise Empty | first (x :: _) = x\nend",
    "main.mjs": 'import { first } from "./a.mjs";\nfirst([]);',
  });
  await folder.knot("build", "a.sml", "-o", "a.mjs", "--export", "A", "--source-map");
  const { stderr } = await folder.node(["--enable-source-maps", "main.mjs"]);
  expect(stderr).toMatch(/Empty\n +at .*a\.sml:2:18[^]*main\.mjs:2:1/);
});
