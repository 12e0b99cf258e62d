import { spawn, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { Folder, knot, Running, shows } from "./support.js";

const piped = (input: string, files = {}, ...args: string[]) =>
  new Folder(files).node([knot, ...args], input);

async function answers(input: string) {
  const { stdout, stderr } = await piped(input);
  expect(stderr).toBe("");
  return stdout.trimEnd().split("\n");
}

test("phrases are answered, over several lines or several to a line, with no prompt", async () => {
  expect(
    await answers(
      '2 + 3; it * 2;\nfun id x =\n  let val s = ";" (* ; *)\n  in print s;\n x end;\ninfix 5 ++; fun a ++ b = a - b;\n1 ++ 4',
    ),
  ).toEqual([
    "val it = 5 : int",
    "val it = 10 : int",
    "val id = fn : 'a -> 'a",
    "val ++ = fn : int * int -> int",
    "val it = ~3 : int",
  ]);
});

test("values are printed by their types", async () => {
  const input = `datatype 'a t = Leaf | One of 'a | Two of {left : 'a t, right : 'a t};
    datatype box = Box of int * string; datatype colour = Red | Blue;
    (Two {left = One (SOME ~1.5), right = Leaf}, Box (1, "a\\n"), [Blue], SOME (SOME true), ref #"c");
    (0wxFFFFFFFF, Word8.fromInt 7, IntInf.pow (2, 70), 1E~9, vector [()], Array.array (2, NONE : int option), Fail "no", Div);`;
  expect((await answers(input)).slice(3).map((line) => line.replace(/ : [^:]*$/, ""))).toEqual([
    'val it = (Two {left = One (SOME ~1.5), right = Leaf}, Box (1, "a\\n"), [Blue], SOME (SOME true), ref #"c")',
    'val it = (0wxFFFFFFFF, 0wx7, 1180591620717411303424, 1E~9, #[()], [|NONE, NONE|], Fail "no", Div)',
  ]);
});

test("abstract values are hidden, and long or cyclic ones cut short", async () => {
  const lines =
    await answers(`structure S :> sig type t val x : t end = struct type t = int val x = 1 end;
    abstype a = A with val a = A end;
    datatype knot = Tie of knot option ref;
    (S.x, a); List.tabulate (1000000, fn i => i);
    let val r = ref NONE in r := SOME (Tie r); r end;`);
  expect(lines.slice(0, 4)).toEqual(["structure S : sig", "  type t", "  val x : t", "end"]);
  expect(lines.at(-3)).toBe("val it = (-, -) : S.t * a");
  expect(lines.at(-2)).toMatch(/^val it = \[0, 1, .* 39, …\] : int list$/);
  expect(lines.at(-1)).toMatch(/^val it = ref \(SOME \(Tie \(ref .*…\)+ : knot option ref$/);
});

test("a constructor without argument equals the one that an earlier phrase made", async () => {
  const lines = await answers(`datatype t = A | B | C of int; val x = A;
    (x = A, A = x, x <> A, x = B, [x] = [A]);`);
  expect(lines.at(-1)).toMatch(/^val it = \(true, true, false, false, true\)/);
});

test("state, exceptions and datatypes are shared between phrases", async () => {
  const lines = await answers(`val r = ref 0; exception Stop of int; datatype t = C of int * int;
    fun bump () = (r := !r + 1; raise Stop (!r));
    functor F (X : sig type a datatype t = C of a end) = struct fun get (X.C a) = a end;
    structure G = F (type a = int * int datatype t = datatype t);
    (bump () handle Stop n => n, !r, G.get (C (3, 4)), hd [] handle Empty => 9, C (1, 2) = C (1, 2));`);
  expect(lines.at(-1)).toBe("val it = (1, 1, (3, 4), 9, true) : int * int * a * int * bool");
});

test("tail calls across phrases take no stack, and other recursion goes deep", async () => {
  const lines =
    await answers(`val next = ref (fn (_ : int) => 0); fun ping n = if n = 0 then 7 else !next (n - 1);
    next := (fn n => ping n); fun depth 0 = 0 | depth n = 1 + depth (n - 1);
    structure rec A : sig val f : int -> int end = struct fun f 0 = 1 | f n = A.f (n - 1) end;
    (ping 30000000, depth 1000000, A.f 100);`);
  expect(lines.at(-1)).toBe("val it = (7, 1000000, 1) : int * int * int");
});

test("a phrase with an error, or one that raises, binds nothing", async () => {
  const ended = await piped(
    'val x = 1;\nval x = 2 val y = 1 + "a";\nval x = 3 val y = (print "ran\\n"; hd []) : int;\nval x = ;\ninfix x val z = q;\nx;',
  );
  expect(ended.stdout).toBe("val x = 1 : int\nran\nval it = 1 : int\n");
  expect(ended.stderr.match(/^(error\[.*\]|uncaught.*)/gm)).toEqual([
    "error[type-mismatch]",
    "uncaught exception Empty",
    "error[syntax-unexpected]",
    "error[unbound-value]",
  ]);
  expect(ended.status).toBe(1);
});

test("files are loaded first, and by use", async () => {
  const files = { "a.sml": 'val a = 1 val () = print "loaded\\n"', "b.sml": "val b = a + 1" };
  expect(await piped('use "b.sml";\na + b;', files, "repl", "a.sml")).toEqual({
    status: 0,
    stdout: "loaded\nval b = 2 : int\nval it = 3 : int\n",
    stderr: "",
  });
  expect(await piped("", {}, "repl", "gone.sml")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("gone.sml"),
  });
});

test("exit runs the exit actions, and ends the session", async () => {
  const ended = await piped(
    'val () = OS.Process.atExit (fn () => print "bye");\nOS.Process.exit OS.Process.failure : unit;\n1;',
  );
  expect(ended).toEqual({ status: 1, stdout: "bye", stderr: "" });
});

const spin =
  'fun spin () : unit = spin (); (print "spinning\\n"; TextIO.flushOut TextIO.stdOut; spin ());\n';

test("Ctrl-C stops a loop and keeps the bindings", async () => {
  const running = new Folder().start(knot);
  running.child.stdin!.write(`val kept = 4;\n${spin}`);
  await shows(running, "spinning\n");
  running.child.kill("SIGINT");
  await shows(running, "interrupted");
  running.child.stdin!.end("kept + 1;");
  expect((await running.ended).stdout).toMatch(/val it = 5 : int\n$/);
});

const hasScript = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

test.runIf(hasScript)(
  "a terminal has prompts, completion, Ctrl-C and a history that lasts",
  async () => {
    const folder = new Folder();
    const open = () => {
      const env = { PATH: process.env.PATH, TERM: "xterm", XDG_STATE_HOME: folder.path };
      const running = new Running(
        spawn("script", ["-qec", `exec '${process.execPath}' '${knot}'`, "/dev/null"], { env }),
      );
      const type = (keys: string, answer: string) => {
        running.stdout = "";
        running.child.stdin!.write(keys);
        return shows(running, answer);
      };
      return { running, type };
    };
    const first = open();
    await shows(first.running, "- ");
    await first.type("val longName =\r", "= ");
    await first.type("6 * 7;\r", "val longName = 42 : int\r\n\u001b[1G");
    await first.type(spin.replace("\n", "\r"), "spinning\r\n");
    await first.type("\u0003", "interrupted\r\n\u001b[1G");
    await first.type("longN", "longN");
    await first.type("\t", "ame");
    await first.type(" - 2;\r", "val it = 40 : int\r\n\u001b[1G");
    first.running.child.stdin!.write("\u0004");
    expect((await first.running.ended).status).toBe(0);

    const second = open();
    await shows(second.running, "- ");
    await second.type("\u001b[A", "longName - 2;");
  },
);

test("use answers in the order of the file, and follows the current folder", async () => {
  const files = {
    "a.sml": 'val wrong = "folder"',
    "inner/a.sml": "val one = 1 structure S = struct end type t = int exception E val two = 2",
  };
  const { stdout } = await piped('OS.FileSys.chDir "inner";\nuse "a.sml";\n', files);
  expect(stdout.trimEnd().split("\n").slice(1)).toEqual([
    "val one = 1 : int",
    "structure S : sig end",
    "type t = int",
    "exception E",
    "val two = 2 : int",
  ]);
});

test("an expression that only raises gets no warning", async () => {
  expect((await piped("raise Empty;\n")).stderr).toMatch(
    /^uncaught exception Empty\n {2}raised at \S+\n$/,
  );
});
