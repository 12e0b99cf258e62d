import { readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { Folder, knot } from "./support.js";

const lexer = "type lexresult = int fun eof () = 0\n%%\n%%\n. => (yypos);\n";
const grammar = "%%\n%name A %pos int %eop E %term E %nonterm s %verbose\n%%\ns : ()\n";

test("lex and yacc write the usual files, and nothing after an error", async () => {
  const folder = new Folder({
    "a.lex": lexer,
    "a.grm": grammar,
    "bad.grm": "%%",
    "bad.grm.sml": "old",
  });
  expect(await folder.knot("lex", "a.lex")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(await folder.knot("yacc", "bad.grm", "a.grm")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.grm:1:3"),
  });
  const written = ["a.grm.desc", "a.grm.sig", "a.grm.sml", "a.lex.sml", "bad.grm.sml"];
  expect(
    readdirSync(folder.path)
      .filter((name) => /\..*\./.test(name))
      .sort(),
  ).toEqual(written);
  expect(folder.read("bad.grm.sml")).toBe("old");
});

test("a flavour sets the first position", async () => {
  const main = 'val () = print (Int.toString (Mlex.makeLexer (fn _ => "a") ()))';
  const folder = new Folder({ "a.lex": lexer, "main.sml": main });
  const script =
    "for f in ml-lex mlton; do knot lex --flavour $f a.lex; knot run a.lex.sml main.sml; done";
  expect((await folder.shell(script)).stdout).toBe("20");
});

test.each([
  ["lex"],
  ["yacc", "absent.grm"],
  ["lex", "--flavour", "x", "a.lex"],
  ["yacc", "--watch", "a.grm"],
])("bad usage: %s %s", async (...args) => {
  const ended = await new Folder({ "a.lex": lexer, "a.grm": grammar }).knot(...args);
  expect(ended).toMatchObject({ status: 2, stderr: expect.stringMatching(/^knot: .*\n$/) });
});

test("a CM project has a cache, and --watch follows its specifications and its folders", async () => {
  const folder = new Folder({
    "app/sources.cm": "Group is $/basis.cm a.lex\n#if LEVEL = 2\nsrc\n#endif\n",
    "app/a.lex": lexer,
    "app/src/a.sml": "structure A = Mlex",
  });
  const watching = folder.start(
    knot,
    "check",
    "--watch",
    "--format",
    "json",
    "-DLEVEL=2",
    "app/sources.cm",
  );
  const shows = (files: string[]) =>
    vi.waitFor(() => {
      const latest = JSON.parse(watching.stdout.trim().split("\n").at(-1)!);
      expect(latest.map(({ file }: any) => file)).toEqual(files);
    }, 60_000);
  await shows([]);
  expect(folder.read("app/.knot-cache/.gitignore")).toBe("*\n");
  folder.write("app/src/b.sml", "structure B = Absent");
  await shows(["app/src/b.sml"]);
  folder.write("app/a.lex", lexer.replace("yypos", "yytext"));
  await shows(["app/a.lex", "app/src/b.sml"]);
});
