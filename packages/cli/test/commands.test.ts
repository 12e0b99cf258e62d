import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Folder, knot } from "./support.js";

const hello = 'val () = print "héllo\\n"';
const succeeded = (stdout: string) => ({ status: 0, stdout, stderr: "" });

describe("run", () => {
  test("files in order, with arguments and standard input", async () => {
    const folder = new Folder({
      "first é.sml": "infix ++ fun a ++ b = a ^ b",
      script: `#!/usr/bin/env -S knot run
        val given = String.concatWith "," (CommandLine.arguments ())
        val () = print (given ++ TextIO.inputAll TextIO.stdIn)`,
    });
    const args = [knot, "run", "--verify", "first é.sml", "script", "--", "a b", "--help"];
    expect(await folder.node(args, "!")).toEqual(succeeded("a b,--help!"));
    expect(readdirSync(folder.path)).toHaveLength(2);
  });

  test("a warning goes to standard error, and an uncaught exception ends with 1", async () => {
    const folder = new Folder({ "a.sml": 'fun f 0 = () val () = print "out" val () = f 1' });
    expect(await folder.knot("run", "a.sml")).toEqual({
      status: 1,
      stdout: "out",
      stderr: expect.stringMatching(
        /^warning\[inexhaustive-match\][^]*uncaught exception Match\n {2}raised at a\.sml:1:5\n$/,
      ),
    });
  });

  test("the program chooses its status", async () => {
    const folder = new Folder({ "a.sml": "val _ = Posix.Process.exit 0w7" });
    expect((await folder.knot("run", "a.sml")).status).toBe(7);
  });

  test("recursion goes a million calls deep, and phrases nest up to the limit", async () => {
    const nested = (depth: number) => `${"(1 + ".repeat(depth)}0${")".repeat(depth)}`;
    const folder = new Folder({
      "a.sml": `fun sum 0 = 0 | sum n = 1 + sum (n - 1)
        val () = print (Int.toString (sum 1000000 + ${nested(9_900)}))`,
      "b.sml": `val x = ${nested(10_001)}`,
    });
    expect(await folder.knot("run", "a.sml")).toEqual(succeeded("1009900"));
    expect((await folder.knot("run", "b.sml")).stderr).toContain("nested more than 10000 deep");
  });

  test("options reach the compiler", async () => {
    const folder = new Folder({
      "a.mlb": "$(SML_LIB)/basis/basis.mlb $(V).sml",
      "b.sml": 'do print "b"',
    });
    const args = [
      "run",
      "a.mlb",
      "--path-var",
      "V=b",
      "--successor-ml",
      "--no-optimise",
      "--no-cache",
    ];
    expect(await folder.knot(...args)).toEqual(succeeded("b"));
    expect(existsSync(folder.at(".knot-cache"))).toBe(false);
  });
});

describe("check", () => {
  test("prints JSON, with columns right after CRLF, a mark and accents", async () => {
    const folder = new Folder({
      "a.sml": '\ufeffval a = 1\r\nval b = ("é", nope)\r\n',
      "ok.sml": hello,
    });
    const { status, stdout, stderr } = await folder.knot("check", "--format", "json", "a.sml");
    expect([status, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toEqual([
      {
        ...{ file: "a.sml", line: 2, column: 15, endLine: 2, endColumn: 19, severity: "error" },
        ...{ code: "unbound-value", message: expect.stringContaining("nope") },
      },
    ]);
    expect(await folder.knot("check", "--format=json", "ok.sml")).toEqual(succeeded("[]\n"));
  });

  test("--safe-recursion makes the warning an error", async () => {
    const folder = new Folder({
      "a.sml": "structure rec A : sig val x : int end = struct val x = A.x end",
    });
    expect(await folder.knot("check", "a.sml")).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning\[unsafe-r/),
    });
    expect(await folder.knot("check", "--safe-recursion", "a.sml")).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error\[unsafe-r/),
    });
  });

  test("prints each stage", async () => {
    const folder = new Folder({
      "a.sml": "fun triple n = 3 * n val () = print (Int.toString (triple 2))",
    });
    const { stdout } = await folder.knot("check", "--print", "il,core,linked", "a.sml");
    const stages = stdout.split(/^\(\* \w+ \*\)$/m).slice(1);
    expect(stages.map((text) => text.includes("triple"))).toEqual([true, true, true]);
  });

  test("colour follows the environment", async () => {
    const folder = new Folder({ "a.sml": "val" });
    folder.environment = { FORCE_COLOR: "1" };
    expect((await folder.knot("check", "a.sml")).stderr).toContain("\x1b[");
    folder.environment = { FORCE_COLOR: "1", NO_COLOR: "1" };
    expect((await folder.knot("check", "a.sml")).stderr).toMatch(/^error\[syntax/);
  });
});

describe("build", () => {
  test("writes one module that runs alone, and a failed build leaves it as it was", async () => {
    const folder = new Folder({ "a.sml": hello, "bad.sml": "val x = y" });
    expect(await folder.knot("build", "a.sml", "-o", "out/a.mjs")).toEqual(succeeded(""));
    expect((await folder.knot("build", "bad.sml", "-o", "out/a.mjs")).status).toBe(1);
    expect(await folder.node(["out/a.mjs"])).toEqual(succeeded("héllo\n"));
    expect(readdirSync(folder.at("out"))).toEqual(["a.mjs"]);
  });
});

test.each([
  ["run absent.sml", "cannot read absent.sml: there is no such file"],
  ["run folder", "cannot read folder: it is a folder"],
  ["check binary.sml", "cannot read binary.sml: it is a binary file"],
  ["build a.sml -o folder", "cannot write folder: it is a folder"],
  ["build a.sml", "needs a name for its output"],
  ["build a.sml -o", "-o needs a value"],
  ["run", "needs a file"],
  ["a.sml", "as in `knot run a.sml`"],
  ["rnu a", "unknown command `rnu`"],
  ["run a.sml --fast", "unknown option --fast"],
  ["run a.sml --format json", "--format is an option of `knot check`"],
  ["check a.sml --format xml", "one of text, json, not `xml`"],
  ["check a.sml --path-var V", "NAME=VALUE"],
])("`knot %s` ends with one line and status 2", async (line, message) => {
  const folder = new Folder({
    "a.sml": hello,
    "folder/x": "",
    "binary.sml": Uint8Array.of(0, 1, 2, 0),
  });
  const { status, stdout, stderr } = await folder.knot(...line.split(" "));
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(/^knot: .*\n$/);
  expect(stderr).toContain(message);
});

test("--version prints the package's, and docs/command.md has every option of --help", async () => {
  const read = (path: string) => readFileSync(join(import.meta.dirname, path), "utf8");
  const folder = new Folder();
  expect(await folder.knot("--version")).toEqual(
    succeeded(`knot ${JSON.parse(read("../package.json")).version}\n`),
  );
  const options = (await folder.knot("--help")).stdout.match(/--[a-z-]+/g)!;
  expect(options).toContain("--verify");
  for (const option of options) expect(read("../../../docs/command.md")).toContain(option);
});
