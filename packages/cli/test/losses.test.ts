/** Output is never lost without a word: to a signal, a closed pipe or a full disk. */
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Folder, knot } from "./support.js";

const timeout = 60_000;
const deep =
  "fun sum 0 = 0 | sum n = 1 + sum (n - 1) val _ = sum (length (CommandLine.arguments ()))";

/** The three ways in which a program starts. Each gives the shell command that runs it. */
const starts = {
  "knot run": async () => "knot run a.sml",
  "a built module": async (folder: Folder) => {
    expect((await folder.knot("build", "a.sml", "-o", "a.mjs")).status).toBe(0);
    return "node a.mjs";
  },
  "a built module with a worker": async (folder: Folder) => {
    folder.write("deep.sml", deep);
    expect((await folder.knot("build", "deep.sml", "a.sml", "-o", "a.mjs")).status).toBe(0);
    return "node a.mjs";
  },
};

test.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGKILL"] as const)(
  "what was printed outlives %s",
  async (signal) => {
    const folder = new Folder({ "a.sml": 'val () = (print "so far"; while true do ())' });
    const running = folder.start(knot, "run", "a.sml");
    await expect.poll(() => running.stdout, { timeout }).toBe("so far");
    running.child.kill(signal);
    await running.ended;
    expect(running.child.signalCode).toBe(signal);
  },
);

test("what was printed outlives running out of memory", async () => {
  const folder = new Folder({
    "a.sml": `fun grow kept : unit = grow (Array.array (10000, 0) :: kept)
      val () = (print "so far"; grow [])`,
  });
  const ended = await folder.node(["--max-old-space-size=100", knot, "run", "a.sml"]);
  expect(ended).toMatchObject({ stdout: "so far", stderr: expect.stringContaining("of memory") });
});

test("output is out before a FIFO is opened", async () => {
  const folder = new Folder({
    "a.sml": `val () = (print "one "; TextIO.output (TextIO.stdOut, "two\\n"))
      val () = print (TextIO.inputAll (TextIO.openIn "fifo"))`,
  });
  const script = 'mkfifo fifo; knot run a.sml | (read line; echo "got $line" > fifo; cat)';
  expect((await folder.shell(script)).stdout).toBe("got one two\n");
});

describe.each(Object.entries(starts))("under %s", (_, start) => {
  test("a closed pipe raises Io, which ends the program quietly if it is not handled", async () => {
    const folder = new Folder({
      "a.sml": `
        val log = TextIO.openOut "log"
        val () = OS.Process.atExit (fn () => TextIO.output (log, "ended"))
        fun flood write = while true do write "y\\n"
        fun output stream text = TextIO.output (stream, text)
        val () =
          case CommandLine.arguments () of
            ["print"] => flood print
          | ["stdOut"] => flood (output TextIO.stdOut)
          | ["stdErr"] => flood (output TextIO.stdErr)
          | _ =>
              flood print
              handle IO.Io {cause = OS.SysErr (_, SOME error), ...} =>
                output log (OS.errorName error ^ " ")`,
    });
    const command = await start(folder);
    const run = async (way: string, redirect = "") => {
      const args = `${command.startsWith("knot") ? "--" : ""} ${way}`;
      const script = `(${command} ${args} ${redirect}; echo $? > status) | head -n 1`;
      const { stdout, stderr } = await folder.shell(script);
      return [stdout + stderr, folder.read("status"), folder.read("log")];
    };
    expect(await run("print")).toEqual(["y\n", "1\n", "ended"]);
    expect(await run("stdOut")).toEqual(["y\n", "1\n", "ended"]);
    expect(await run("stdErr", "2>&1")).toEqual(["y\n", "1\n", "ended"]);
    expect(await run("handled")).toEqual(["y\n", "0\n", "pipe ended"]);
  });
});

describe.runIf(existsSync("/dev/full"))("on a full disk", () => {
  const full = "No space left on device";
  const open = 'val file = TextIO.openOut "/dev/full"';
  const buffered = 'val () = TextIO.output (TextIO.stdOut, "x")';

  test("every way to write raises Io", async () => {
    const folder = new Folder({
      "a.sml": `${open}
        fun try action =
          action () handle IO.Io {function, cause = OS.SysErr (_, SOME error), ...} =>
            TextIO.output (TextIO.stdErr, function ^ " " ^ OS.errorName error ^ "\\n")
        val () = app try
          [fn () => print "x",
           fn () => (TextIO.output (TextIO.stdOut, "x"); TextIO.flushOut TextIO.stdOut),
           fn () => while true do TextIO.output1 (TextIO.stdOut, #"x"),
           fn () => (TextIO.output (file, "x"); TextIO.closeOut file)]`,
    });
    expect(await folder.shell("knot run a.sml > /dev/full")).toMatchObject({
      status: 0,
      stderr: "print nospc\nflushOut nospc\noutput1 nospc\ncloseOut nospc\n",
    });
  });

  test.each([
    ["standard output", buffered, 1, `at exit: cannot write standard output: ${full}\n`],
    [
      "a flush that the program did not ask for",
      `${buffered} val _ = OS.Process.system "true"`,
      1,
      `at exit: cannot write standard output: ${full}\n`,
    ],
    [
      "a file",
      `${open} val () = TextIO.output (file, "x")`,
      1,
      `at exit: Io: flushOut "/dev/full" failed with SysErr: ${full}\n`,
    ],
    [
      "an exit action",
      'val () = OS.Process.atExit (fn () => print "x")',
      1,
      `at exit: Io: print "<stdOut>" failed with SysErr: ${full}\n`,
    ],
    [
      "a program that has failed already",
      `${buffered} val () = raise Empty`,
      1,
      `uncaught exception Empty\n  raised at a.sml:1:54\nat exit: cannot write standard output: ${full}\n`,
    ],
    [
      "JavaScript's console",
      'val log = _import "console.log" : string -> unit; val () = log "x"',
      1,
      `at exit: cannot write standard output: ${full}\n`,
    ],
  ])("a failure at exit is told: %s", async (_, source, status, stderr) => {
    const folder = new Folder({ "a.sml": source });
    expect(await folder.shell("knot run a.sml > /dev/full")).toMatchObject({ status, stderr });
  });

  test("an uncaught Io reads the same with the optimiser as without", async () => {
    const folder = new Folder({ "a.sml": 'val () = print "x"' });
    const stderr = `uncaught exception Io: print "<stdOut>" failed with SysErr: ${full}\n`;
    for (const option of ["", "--no-optimise"]) {
      const ended = await folder.shell(`knot run --no-places ${option} a.sml > /dev/full`);
      expect(ended).toMatchObject({ status: 1, stderr });
    }
  });

  test("one file that fails at exit spares the others", async () => {
    const folder = new Folder({
      "a.sml": `val () = app (fn name => TextIO.output (TextIO.openOut name, name))
        ["first", "/dev/full", "last"]`,
    });
    expect((await folder.knot("run", "a.sml")).status).toBe(1);
    expect([folder.read("first"), folder.read("last")]).toEqual(["first", "last"]);
  });

  test.each([
    "knot check --format json a.sml",
    "knot check --watch --format json a.sml",
    "knot --version",
    "yes '1;' | knot",
    "yes '1;' | knot calc core",
  ])("`%s` ends with status 2", async (command) => {
    const folder = new Folder({ "a.sml": "val x = 1" });
    expect(await folder.shell(`${command} > /dev/full`)).toMatchObject({
      status: 2,
      stderr: "knot: cannot write standard output: the disk is full\n",
    });
  });

  test("a message that cannot be written leaves the status", async () => {
    const folder = new Folder({ "a.sml": "val () = raise Empty" });
    const script = "exec 2> /dev/full; knot run a.sml; echo $?; knot run absent.sml; echo $?";
    expect((await folder.shell(script)).stdout).toBe("1\n2\n");
  });
});

test("a program that only prints ends quietly too", async () => {
  const folder = new Folder({ "a.sml": 'val () = while true do print "y\\n"' });
  const ended = await folder.shell("(knot run a.sml; echo $? >&2) | head -n 1");
  expect(ended).toMatchObject({ stdout: "y\n", stderr: "1\n" });
});

test("the prompt ends when its reader leaves, and runs the exit actions", async () => {
  const folder = new Folder({
    "a.sml": 'val () = OS.Process.atExit (fn () => TextIO.output (TextIO.openOut "log", "ended"))',
  });
  const script = "yes '1;' | (knot repl a.sml; echo $? > status) | head -n 1";
  expect(await folder.shell(script)).toMatchObject({ stdout: "val it = 1 : int\n", stderr: "" });
  expect([folder.read("status"), folder.read("log")]).toEqual(["2\n", "ended"]);
});
