/** How a program meets its surroundings: pipes, exits, and a host without Node. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { compile, install, shell } from "./harness.js";

const built = (source: string) => install(compile(source));

const copy = `
  fun copy () = case TextIO.inputLine TextIO.stdIn of SOME line => (print line; copy ()) | NONE => ()
  val () = copy ()`;

test("every byte goes through slow pipes unchanged", () => {
  const bytes = Buffer.from(Array.from({ length: 300_000 }, (_, index) => index % 256));
  const input = Buffer.concat([bytes, Buffer.from("\n")]);
  const { stdout } = shell(built(copy), "(sleep 0.2; cat) | run | (sleep 0.4; cat)", { input });
  expect(stdout === input.toString("latin1")).toBe(true);
});

test("a prompt is out before the read that follows it", () => {
  const folder = built(`val () = TextIO.output (TextIO.stdOut, "name? ") ${copy}`);
  const answer = "for i in $(seq 200); do [ -s log ] && echo Ada && break; sleep 0.05; done";
  expect(shell(folder, `(${answer}) | run > log; cat log`).stdout).toBe("name? Ada\n");
});

test("standard error comes after what was printed", () => {
  const folder = built(`val () = (print "1"; TextIO.output (TextIO.stdErr, "2"); print "3")`);
  expect(shell(folder, "run 2>&1").stdout).toBe("123");
});

test.each([
  { ending: "()", status: 0, stdout: "printed output", file: "body late" },
  { ending: "raise Empty", status: 1, stdout: "printed output", file: "body late" },
  {
    ending: "OS.Process.exit OS.Process.failure",
    status: 1,
    stdout: "printed output",
    file: "body late",
  },
  { ending: "Posix.Process.exit 0w7", status: 7, stdout: "printed", file: "" },
])("what is flushed after $ending", ({ ending, status, stdout, file }) => {
  const folder = built(`
    val file = TextIO.openOut "file"
    val () = OS.Process.atExit (fn () => TextIO.output (file, " late"))
    val () = (TextIO.output (file, "body"); print "printed"; TextIO.output (TextIO.stdOut, " output"))
    val () = ${ending}`);
  expect(shell(folder)).toMatchObject({ status, stdout });
  expect(readFileSync(join(folder, "file"), "utf8")).toBe(file);
});

test("arguments are bytes", () => {
  const folder = built(`val () = print (list string (CommandLine.arguments ()))`);
  expect(shell(folder, "run é '' --help").stdout).toBe(`["\\195\\169", "", "--help"]`);
});

test("without Node, the standard streams are the host's, and there are no files", () => {
  const source = `${copy}
    val () = TextIO.output (TextIO.stdErr, CharVector.tabulate (40, fn _ => #"e"))
    val () = check "file" unit (fn () => ignore (TextIO.openIn "main.sml"))
    val () = check "world" (list bool) (fn () =>
      [null (CommandLine.arguments ()), OS.Process.getEnv "PATH" = NONE,
       Time.> (Time.now (), Time.zeroTime)])`;
  const pieces = ["one\ntw", "o\n"];
  const written = ["", "", ""];
  const knotStreams = {
    read: () => pieces.shift() ?? "",
    write: (descriptor: number, text: string) => (written[descriptor] += text),
  };
  const body = compile(source, { output: { start: "caller" } });
  const { status } = runInNewContext(`(() => {${body}})()`, {
    knotStreams,
    performance,
    TextEncoder,
    TextDecoder,
  });
  expect(status).toBe(0);
  expect(written).toEqual([
    "",
    "one\ntwo\nfile: raises Io\nworld: [true, true, true]\n",
    "e".repeat(40),
  ]);
});
