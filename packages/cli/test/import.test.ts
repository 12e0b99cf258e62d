/** `_import` and `Js`, under `knot run` and in built programs. */
import { expect, test } from "vitest";
import { Folder, knot } from "./support.js";

const helpers = `
let kept;
export const same = (value) => value;
export const json = (value) =>
  JSON.stringify(value, (_, x) => (typeof x === "bigint" ? x + "n" : x));
export const keep = (value) => void (kept = value);
export const recall = () => kept;
export const call = (action) => action();
export const twice = (f) => (x) => f(f(x));
export const problem = new RangeError("boom");
export const fail = () => { throw problem; };
export const caught = (action) => { try { action(); } catch (error) { return error; } };
export const later = (value) => new Promise((resolve) => setTimeout(resolve, 1, value));
export const counter = { count: 0, next() { return ++this.count; } };
export default 7;
`;

const prelude = `
fun say text = print (text ^ "\\n")
fun refused action = (ignore (action ()); say "accepted") handle Js.Error e => say (Js.show e)
`;

function project(program: string) {
  return new Folder({ "src/helpers.mjs": helpers, "src/main.sml": prelude + program });
}

async function linesOf(program: string, ...options: string[]) {
  const ended = await project(program).knot("run", "--verify", ...options, "src/main.sml");
  expect(ended).toMatchObject({ status: 0, stderr: "" });
  return ended.stdout.trimEnd().split("\n");
}

const from = 'from "./helpers.mjs"';

test.each([[[]], [["--no-optimise"]]])("values convert by type, with %j", async (options) => {
  const lines = await linesOf(
    `datatype 'a tree = Leaf | Node of {left : 'a tree, item : 'a, right : 'a tree}
     type all = {a : int * word * Word8.word * IntInf.int * Int64.int, b : string option vector,
                 c : char list, d : bool tree, e : order}
     val value : all =
       {a = (~1, 0wxFFFFFFFF, 0w255, 12345678901234567890, ~2), c = [#"x"], e = LESS,
        b = Vector.fromList [NONE, SOME "é😀"], d = Node {left = Leaf, item = true, right = Leaf}}
     val () = say ((_import "json" ${from} : all -> string;) value)
     val () = say (Bool.toString ((_import "same" ${from} : all -> all;) value = value))
     val twice = _import "twice" ${from} : (int -> int) -> int -> int;
     val counter = _import "counter" ${from} : {next : unit -> int};
     val next = _import "counter.next" ${from} : unit -> int;
     val default = _import "default" ${from} : int;
     val absent = _import "no.such.name" : int option;
     val () = app (say o Int.toString)
       [twice (fn x => x * 3) 2, #next counter (), next (), default, getOpt (absent, 0)]`,
    ...options,
  );
  expect(JSON.parse(lines[0]!)).toEqual({
    a: [-1, 0xffffffff, 255, "12345678901234567890n", "-2n"],
    b: [null, "é😀"],
    c: ["x"],
    d: { tag: "Node", value: { left: { tag: "Leaf" }, item: true, right: { tag: "Leaf" } } },
    e: { tag: "LESS" },
  });
  expect(lines.slice(1)).toEqual(["true", "18", "1", "2", "7", "0"]);
});

test("a value of the wrong type is refused by name", async () => {
  const parse = (type: string, json: string) =>
    `val () = refused (fn () => (_import "JSON.parse" : string -> ${type};) ${JSON.stringify(json)})`;
  const lines = await linesOf(
    [
      parse("Word8.word", "256"),
      parse("Int8.int list", "[1, 1.5]"),
      parse("IntInf.int", "1"),
      parse("{a : bool * string}", '{"a": [true, null]}'),
      parse("real * real", "[1]"),
      parse("order", '{"tag": "Less"}'),
      parse("Time.time", "{}"),
      `val () = refused (fn () => _import "Math.hypo" : real -> real;)`,
    ].join("\n"),
  );
  expect(lines.map((line) => line.replace("TypeError: JSON.parse, ", ""))).toEqual([
    "result: expected an integer from 0 to 255, found 256",
    "result at [1]: expected an integer from -128 to 127, found 1.5",
    "result: expected a bigint, found 1",
    "result at .a[1]: expected a string, found null",
    "result: expected an array of length 2, found an array of length 1",
    'result at .tag: expected "LESS" or "EQUAL" or "GREATER", found "Less"',
    "result: expected a handle of Time.time, found an object",
    "TypeError: Math.hypo: expected a function, found undefined",
  ]);
});

test("exceptions cross and come back as themselves", async () => {
  const lines = await linesOf(`
    exception Mine of int -> int
    val call = _import "call" ${from} : (unit -> int) -> int;
    val fail = _import "fail" ${from} : unit -> unit;
    val caught = _import "caught" ${from} : (unit -> unit) -> Js.value;
    fun sum 0 = 0
      | sum n = (call (fn () => raise Mine (fn x => x + n)) handle Mine f => f 0) + sum (n - 1)
    val () = say (Int.toString (sum 4))
    val () = fail () handle e => say (exnMessage e)
    val () = say (Js.show (caught (fn () => raise Fail "é")))
    val () = say (Bool.toString (Js.same (caught fail, _import "problem" ${from} : Js.value;)))`);
  expect(lines).toEqual(["10", "Js.Error: RangeError: boom", "Fail: é", "true"]);
});

test("a handle returns through another import, at its own type only", async () => {
  const lines = await linesOf(`
    functor Box (val n : int) :> sig type t val box : t val show : t -> string end =
      struct type t = unit -> int fun box () = n fun show f = Int.toString (f ()) end
    functor Store (type t) = struct
      val keep = _import "keep" ${from} : t -> unit;
      fun recall () = let val recall = _import "recall" ${from} : unit -> t; in recall () end
    end
    structure A = Box (val n = 1) and B = Box (val n = 2)
    structure StoreA = Store (A) and StoreB = Store (B)
    val () = (StoreA.keep A.box; say (A.show (StoreA.recall ())); refused StoreB.recall);
    structure Keep :> sig end = struct val () = (_import "keep" ${from} : B.t -> unit;) B.box end;
    val () = say (B.show ((_import "recall" ${from} : unit -> B.t;) ()))
    val () = refused (_import "recall" ${from} : unit -> A.t;)
    structure rec R :> sig type t val one : t val echo : t -> string end = struct
      datatype t = One | More of S.u
      val one = One
      fun echo x = (_import "json" ${from} : t -> string;) (More (S.U x))
    end
    and S :> sig datatype u = U of R.t end = struct datatype u = U of R.t end
    val () = say (R.echo R.one)`);
  expect(lines).toEqual([
    "1",
    "TypeError: recall, result: expected a handle of t, found a handle of another t",
    "2",
    "TypeError: recall, result: expected a handle of A.t, found a handle of B.t",
    '{"tag":"More","value":{"tag":"U","value":{"tag":"One"}}}',
  ]);
});

test("Js reaches properties, calls and promises", async () => {
  const lines = await linesOf(`
    open Js structure P = Js.Promise
    val point = object [("x", fromInt 1)]
    val () = set (point, "f", fromFunction (fn items => fromInt (length items)))
    val () = say (String.concatWith "," (keys point) ^ show (callMethod (point, "f", [null, null])))
    val Map = get (global, "Map")
    val () = say (typeOf Map ^ Bool.toString (instanceOf (new (Map, []), Map)))
    val () = refused (fn () => callMethod (point, "x", []))
    val later = _import "later" ${from} : int -> int promise;
    val wrong = _import "later" ${from} : int -> bool promise;
    val made = P.new (fn {resolve, ...} => (resolve 3; resolve 4))
    val saved = P.catch (fn Div => later 4 | e => P.reject e) (P.map (fn n => n div 0) made)
    val all = P.all [later 1, P.andThen later (P.resolve 2), made, saved]
    val shown = P.map (say o concat o map Int.toString) all
    val last = P.andThen (fn () => P.map ignore (wrong 1)) shown
    val _ = P.catch (P.resolve o say o exnMessage) last
    val () = OS.Process.atExit (fn () => say "end")`);
  expect(lines).toEqual([
    "x,f2",
    "functiontrue",
    "TypeError: Js.callMethod, x: expected a function, found 1",
    "1234",
    "Js.Error: TypeError: later, result, promised value: expected a boolean, found 1",
    "end",
  ]);
});

const deep =
  "fun depth 0 = 0 | depth n = 1 + depth (n - 1) val () = say (Int.toString (depth 99999))";

test.each([
  ["on its own stack", "", ""],
  ["in a worker", deep, "99999\n"],
])("a built program finds its modules and ends as under run, %s", async (_, more, printed) => {
  const folder = project(`
    val log = _import "log" from "logger" : string -> unit;
    val setTimeout = _import "setTimeout" : (unit -> unit) * int -> unit;
    val () = (say "a"; log "b"; say "c") ${more}
    val () = setTimeout (fn () => (say "d"; (_import "fail" ${from} : unit -> unit;) ()), 1)`);
  const manifest = { type: "module", exports: { import: "./index.js" } };
  folder.write("node_modules/logger/package.json", JSON.stringify(manifest));
  folder.write(
    "node_modules/logger/index.js",
    'console.log("once"); export const { log } = console;',
  );
  const expected = {
    status: 1,
    stdout: `once\na\nb\nc\n${printed}d\n`,
    stderr: "uncaught exception Js.Error: RangeError: boom\n",
  };
  expect(await folder.knot("run", "src/main.sml")).toEqual(expected);
  await folder.knot("build", "src/main.sml", "-o", "out/deep/main.mjs");
  expect(folder.read("out/deep/main.mjs").includes("launchOnBigStack")).toBe(more !== "");
  expect(await folder.node(["out/deep/main.mjs"])).toEqual(expected);
});

test("a promise's callback can exit, and a missing module is named", async () => {
  const exits = project(`
    val exited = Js.Promise.map (fn () => Posix.Process.exit 0w3 : unit) (Js.Promise.resolve ())
    val _ = Js.Promise.catch (fn _ => Js.Promise.resolve (say "caught")) exited`);
  expect(await exits.knot("run", "src/main.sml")).toEqual({ status: 3, stdout: "", stderr: "" });
  const lacks = project('val () = say "no" val x = _import "x" from "./absent.mjs" : int;');
  expect(await lacks.knot("run", "src/main.sml")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^cannot import \.\/src\/absent\.mjs: .*\n$/),
  });
});

test("a type that cannot cross is an error at its place", async () => {
  const types = ["int option option list", "unit option", "'a -> 'a", "int nest"];
  const lines = types.map((type) => `val x = _import "x" : ${type};`);
  const nest = "datatype 'a nest = One of 'a | Two of ('a * 'a) nest";
  const folder = new Folder({ "a.sml": [nest, ...lines].join("\n") });
  const { stdout } = await folder.knot("check", "--format", "json", "a.sml");
  expect(JSON.parse(stdout)).toMatchObject(
    ["int option option", "unit option", "'a", "int nest"].map((type, index) => ({
      code: "foreign-type",
      line: index + 2,
      column: 23,
      message: `\`${type}\` cannot cross between SML and JavaScript`,
    })),
  );
});

test("at the prompt, JavaScript prints, and a callback's exception ends nothing", async () => {
  const input = `(_import "console.log" : int -> unit;) 3;
    val _ = Js.Promise.map (fn () => raise Div) (Js.Promise.resolve ()) : unit Js.promise;
    Js.toBool Js.null;
    4;`;
  const { stdout, stderr } = await new Folder().node([knot, "repl"], input);
  expect(stdout).toBe("3\nval it = () : unit\nval it = 4 : int\n");
  expect(stderr).toContain("uncaught exception Div\n");
  expect(stderr).toContain("Js.Error: TypeError: Js.toBool: expected a boolean, found null\n");
});

test("JavaScript reads the argument of a callback's exception, and shares bytes", async () => {
  const lines = await linesOf(`
    exception Mine of {at : int list}
    val caught = _import "caught" ${from} : (unit -> unit) -> {value : Js.value};
    val json = _import "json" ${from} : Js.value -> string;
    fun show e = say (json (#value (caught (fn () => raise e))))
    val () = app show [Mine {at = [1]}, Fail "a"]
    val encode = _import "Buffer.from" : string -> Word8Array.array;
    val fill = _import "crypto.getRandomValues" : Word8Array.array -> Word8Array.array;
    val bytes = encode "é"
    val () = say (Byte.bytesToString (Word8Array.vector bytes) ^ Bool.toString (fill bytes = bytes))
    val cell = ref 1
    val () = say (Bool.toString ((_import "same" ${from} : int ref -> int ref;) cell = cell))`);
  expect(lines).toEqual(['{"at":[1]}', '"a"', "étrue", "true"]);
});

test("the prompt imports packages and files, from where the phrase or the file is", async () => {
  const folder = project(`val seven = _import "default" ${from} : int;`);
  folder.write("node_modules/words/index.js", 'exports.first = "package";');
  folder.write("word.mjs", 'export const word = await "outer";');
  folder.write("src/word.mjs", 'export const word = "inner";');
  const word = '_import "word" from "./word.mjs" : string;';
  const input = `_import "first" from "words" : string;
    ${word}
    val x = _import "x" from "./absent.mjs" : int;;
    use "src/main.sml"; OS.FileSys.chDir "src";
    ${word}`;
  const { status, stdout, stderr } = await folder.node([knot, "repl"], input);
  expect(stdout).toMatch(/^val it = "package".*\n.*"outer"[^]*val seven = 7[^]*"inner"/);
  expect(stdout).not.toContain("val x");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^cannot import \.\/absent.*\n$/)]);
});
