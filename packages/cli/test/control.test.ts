/** Deep recursion, continuations and waiting, where they meet JavaScript and the command. */
import { expect, test } from "vitest";
import { Folder, knot, shows } from "./support.js";

const sleep = `val later = _import "setTimeout" from "node:timers/promises"
  : int * string -> string Js.promise;
fun sleep (milliseconds, text) = Js.await (later (milliseconds, text))
`;

const sum = `fun upto (a, b) = if a > b then [] else a :: upto (a + 1, b)
fun sum [] = 0 | sum (x :: xs) = x mod 2 + sum xs
`;

const run = (text: string) => new Folder({ "main.sml": text }).shell("knot run --verify main.sml");

test("a program waits in direct style, and sees a rejection as an exception", async () => {
  const ended = await run(`${sleep}
    val () = OS.Process.atExit (fn () => print "end")
    val () = app (fn text => print (sleep (1, text))) ["a", "b"]
    val () = Js.await (Js.Promise.reject Domain) handle Domain => print " refused "
    val () = Js.await (Js.Promise.map (fn text => print (sleep (1, text))) (later (1, "c ")))
    val _ = sleep (1, "") before (raise Fail "late")`);
  expect(ended).toEqual({
    status: 1,
    stdout: "ab refused c end",
    stderr: "uncaught exception Fail: late\n  raised at main.sml:9:35\n",
  });
});

test("exit after a wait keeps its status, and a wait for nothing is reported", async () => {
  const exit = `${sleep} val () = (sleep (1, ""); Posix.Process.exit 0w3)`;
  expect(await run(exit)).toEqual({ status: 3, stdout: "", stderr: "" });
  const stuck = await run("val () = Js.await (Js.Promise.new ignore)");
  expect(stuck).toMatchObject({ status: 1, stderr: expect.stringContaining("nothing is left") });
});

test("a capture under JavaScript's frames raises an exception", async () => {
  const { stdout } = await run(`${sleep}
    val apply = _import "Reflect.apply" : (unit -> int) * unit * int list -> int;
    fun under body = print (Int.toString (apply (body, (), [])) ^ "\\n")
                     handle Fail reason => print (reason ^ "\\n")
    val () = under (fn () => SMLofNJ.Cont.callcc (fn _ => 1))
    val () = SMLofNJ.Cont.callcc (fn k => under (fn () => SMLofNJ.Cont.throw k ()))
    val () = under (fn () => size (sleep (1, "")))`);
  expect(stdout.match(/^\S+ would cross the frame of a JavaScript function/gm)).toHaveLength(3);
});

test("threads of CML wait for promises, beside one that never blocks", async () => {
  const ended = await run(`${sleep}
    val timer = _import "setTimeout" : (unit -> unit) * int -> unit;
    fun main () =
      let
        val box = Mailbox.mailbox ()
        fun start job = CML.spawn (fn () => Mailbox.send (box, sleep job))
      in
        start (400, "c"); start (1, "a");
        timer (fn () => Mailbox.send (box, "b"), 2);
        print (Mailbox.recv box ^ Mailbox.recv box);
        CML.spawn (fn () => while true do ());
        print (Mailbox.recv box);
        RunCML.shutdown OS.Process.success
      end
    val () = OS.Process.exit (RunCML.doit (main, NONE))`);
  expect(ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/^(ab|ba)c$/) });
});

const spinning = `fun spin () : unit = spin ()
  fun cml main = ignore (RunCML.doit (fn () => (main (); RunCML.shutdown OS.Process.success), NONE))
`;

test("a time limit stops its own computation, and no other", async () => {
  const { stdout } = await run(`${sleep}${spinning}
    val (short, long) = (Time.fromMilliseconds 20, Time.fromSeconds 1000)
    fun limit name body = TimeLimit.timeLimit short body () handle TimeLimit.TimeOut => print name
    fun idle () = CML.sync (CML.timeOutEvt (Time.fromMilliseconds 60))
    val () = limit "sleep " (fn () => OS.Process.sleep long)
    val () = limit "scheduler " (fn () => cml spin)
    val () = cml (fn () =>
      let val goesOn = ref true
          val other = CML.spawn (fn () => while !goesOn do ())
      in limit "thread " (spin o idle); goesOn := false; CML.sync (CML.joinEvt other) end)
    val timer = _import "setTimeout" : (unit -> unit) * int -> unit;
    fun busy until = if Time.< (Time.now (), until) then busy until else print "callback "
    val () = timer (fn () => busy (Time.+ (Time.now (), Time.fromMilliseconds 60)), 1)
    val () = limit "wait" (fn () => (sleep (100, ""); spin ()))`);
  expect(stdout).toBe("sleep scheduler thread callback wait");
});

test("a thread that sleeps lets others run, and exit actions have no threads left", async () => {
  const ended = await run(`${spinning}
    fun doze () = OS.Process.sleep (Time.fromMilliseconds 60)
    val isOver = ref false
    val () = OS.Process.atExit (fn () => cml (fn () => print "new"))
    val () = OS.Process.atExit (fn () => (isOver := true; doze ()))
    val () = cml (fn () =>
      (CML.spawn (fn () => OS.Process.sleep (Time.fromSeconds 1000));
       CML.spawn (fn () => (while not (!isOver) do (); print "old"));
       OS.Process.exit OS.Process.success))`);
  expect(ended).toEqual({ status: 0, stdout: "new", stderr: "" });
});

test("Ctrl-C ends a phrase that waits, or has waited, with all its threads", async () => {
  const running = new Folder().start(knot);
  const type = async (phrase: string, answer: string) => {
    running.stdout = running.stderr = "";
    running.child.stdin!.write(`${phrase};\n`);
    await shows(running, answer);
  };
  running.child.stdin!.write(`${sleep}${spinning}
    fun go () = (sleep (200, ""); print "going\\n")
    val settle = ref (fn () => ())
    val gate : unit Js.promise = Js.Promise.new (fn {resolve, ...} => settle := resolve)
    val _ = later (1000000, "");\n`);
  for (const phrase of [
    '(go (); Js.await gate; print "ghost")',
    "cml (fn () => (go (); Js.await gate))",
    "cml (fn () => (go (); MLton.Thread.atomically spin))",
  ]) {
    await type(phrase, "going");
    running.child.kill("SIGINT");
    await shows(running, "interrupted");
  }
  await type('(!settle (); cml (fn () => (CML.spawn spin; print (sleep (1, "ne") ^ "w"))))', "new");
  expect(running.stdout).not.toContain("ghost");
  running.child.stdin!.end();
  await running.ended;
});

test("a library recurses deeply, and just the exports that may wait give promises", async () => {
  const folder = new Folder({
    "lib.sml": `${sleep}${sum}
      val greeting = sleep (1, "hello")
      functor Make (val pause : int) = struct
        fun slow a b = (app (fn text => ignore (sleep (pause, text))) [a]; a ^ b)
        fun quick a b = (app ignore [a]; a ^ b)
      end
      structure Lib :> sig
        exception Odd of int
        val greeting : string
        val slow : string -> string -> string
        val quick : string -> string -> string
        val maybe : bool -> int
        val deep : int -> int
        val find : int list -> int
        val hidden : unit -> {get : unit -> string} option
      end = struct
        structure Made = Make (val pause = 1)
        open Made
        exception Odd of int
        val greeting = greeting
        fun maybe waits = if waits then raise Odd (size (sleep (1, "no"))) else 0
        fun deep n = sum (upto (1, n))
        fun find items = SMLofNJ.Cont.callcc (fn k => (app (SMLofNJ.Cont.throw k) items; 0))
        fun hidden () = SOME {get = fn () => sleep (1, "")}
      end`,
    "main.mjs": `import * as lib from "./lib.mjs";
      console.log(lib.greeting, await lib.slow("a")("b"), lib.quick("a")("b"), lib.find([7, 8]));
      console.log(lib.maybe(false), await lib.maybe(true).catch((odd) => odd.value), lib.deep(1e6));
      try { (await lib.hidden()).get(); } catch (error) { console.log(error.message); }`,
  });
  const ended = await folder.shell(
    "knot build --verify lib.sml --export Lib -o lib.mjs && node main.mjs",
  );
  expect(ended.stdout.split("\n"), ended.stderr).toEqual([
    "hello ab ab 7",
    "Promise { 0 } 2 500000",
    expect.stringContaining("Js.await would cross"),
    "",
  ]);
  const promising = folder.read("lib.d.mts").match(/(?<=const )\w+(?=: .*=> Promise<.*>;$)/gm);
  expect(promising).toEqual(["slow", "maybe", "hidden"]);
});

test("the prompt has continuations, threads and waiting", async () => {
  const folder = new Folder({
    input: `${sleep}; open SMLofNJ.Cont;
      fun each f = app f [1, 2, 3];
      val found = callcc (fn k => (each (fn n => if n > 1 then throw k n else ()); 0));
      val text = sleep (1, "late");
      val () = Js.await (Js.Promise.new ignore);
      val saved : int cont list ref = ref [];
      val one = callcc (fn k => (saved := [k]; 1));
      val () = throw (hd (!saved)) 2;
      fun spin () : unit = spin ();
      val same = one before ignore (RunCML.doit (fn () =>
        (CML.spawn spin; RunCML.shutdown OS.Process.success), NONE));`,
  });
  const { stdout, stderr } = await folder.shell("knot repl < input");
  expect(stdout).toMatch(/found = 2 .*text = "late" .*same = 1 /s);
  expect(stderr).toMatch(/nothing is left to settle\n.*returned to a phrase.*has ended\n$/);
});

test.runIf(process.platform === "linux")("a tight address space still runs deep", async () => {
  const folder = new Folder({
    "main.sml": `${sum} val () = print (Int.toString (sum (upto (1, 1000000))))`,
  });
  const script = "knot run main.sml && knot build main.sml -o out.mjs && node out.mjs";
  const ended = await folder.shell(`ulimit -v 2000000; ${script}`);
  expect(ended).toEqual({ status: 0, stdout: "500000500000", stderr: "" });
});
