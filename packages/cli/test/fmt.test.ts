import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { basis, Folder, knot } from "./support.js";

const [messy, tidy] = ["val x=1", "val x = 1\n"];
const quiet = { status: 0, stdout: "", stderr: "" };

/** The second parses only after the first. */
const [operators, user] = ["infix ++\n", "fun first(a++_)=a"];
const tidyUser = "fun first (a ++ _) = a\n";

test("--check names what would change; in a folder, what is broken is left", async () => {
  const others = { "bad.sml": "val x=(", ".git/c.sml": messy, "node_modules/d.sml": messy };
  const folder = new Folder({ "a.sml": tidy, "src/b.knot": messy, "ocaml.ml": messy, ...others });
  const before = statSync(folder.at("a.sml"));
  expect(await folder.knot("fmt", "--check", "a.sml")).toEqual(quiet);
  expect(await folder.knot("fmt", "--check", "a.sml", "src")).toEqual({
    ...quiet,
    status: 1,
    stdout: "src/b.knot\n",
  });
  expect(folder.read("src/b.knot")).toBe(messy);

  const { status, stderr } = await folder.knot("fmt", ".");
  expect([status, stderr]).toEqual([1, expect.stringContaining("--> bad.sml:1:7")]);
  expect([folder.read("src/b.knot"), folder.read("ocaml.ml")]).toEqual([tidy, messy]);
  for (const [name, text] of Object.entries(others)) expect(folder.read(name)).toBe(text);
  expect(statSync(folder.at("a.sml"))).toMatchObject({ ino: before.ino, mtimeMs: before.mtimeMs });
});

test.each([
  ["an .mlb file", { "p.mlb": `${basis} ops.sml src/user.sml` }],
  ["a group", { "p.mlb": `${basis} rec ops.sml src/user.sml end` }],
  ["a script", { "load.sml": 'use "ops.sml"; use "src/user.sml";' }],
])("a file has the fixities of %s above it", async (_, project) => {
  const folder = new Folder({ ...project, "ops.sml": operators, "src/user.sml": user });
  expect(await folder.shell("cd src && knot fmt user.sml")).toEqual(quiet);
  expect(folder.read("src/user.sml")).toBe(tidyUser);
});

test("a file of a CM project has the fixities of those that it names", async () => {
  const folder = new Folder({
    "sources.cm": "Group is $/basis.cm user.sml ops.sml",
    "ops.sml": "infix ++ structure Ops=struct end",
    "user.sml": `structure User=struct open Ops ${user} end`,
  });
  expect(await folder.knot("fmt", "sources.cm")).toEqual(quiet);
  expect(folder.read("user.sml")).toBe(`structure User =\nstruct\n  open Ops\n  ${tidyUser}end\n`);
});

test("named files see those before them, if that lets them parse", async () => {
  const folder = new Folder({ "ops.sml": operators, "user.sml": user, "other.sml": "val ++ =1" });
  expect((await folder.knot("fmt", "user.sml")).status).toBe(1);
  expect(await folder.knot("fmt", "ops.sml", "user.sml", "other.sml")).toEqual(quiet);
  expect([folder.read("user.sml"), folder.read("other.sml")]).toEqual([tidyUser, "val ++ = 1\n"]);
});

test("a project is formatted with its scopes and annotations, and not its neighbours", async () => {
  const folder = new Folder({
    "app/p.mlb": `${basis} local ../lib/ops.sml in user.sml end
      ann "allowLineComments true" in last.sml end`,
    "lib/ops.sml": "infix    ++",
    "app/user.sml": user,
    "app/last.sml": "val ++ =1 (*) not infix here",
    "app/unlisted.sml": messy,
  });
  expect(await folder.shell("cd app && knot fmt p.mlb")).toEqual(quiet);
  const names = ["app/p.mlb", "app/user.sml", "app/last.sml", "app/unlisted.sml", "lib/ops.sml"];
  expect(names.map((name) => folder.read(name))).toEqual([
    `${basis}\nlocal ../lib/ops.sml in user.sml end\n` +
      'ann "allowLineComments true" in last.sml end\n',
    tidyUser,
    "val ++ = 1 (*) not infix here\n",
    messy,
    "infix    ++",
  ]);
});

test("the packages that smlpkg has fetched are passed over", async () => {
  const folder = new Folder({
    "sml.pkg": "package github.com/me/own\nrequire {\n  github.com/you/other 1.0.0\n}\n",
    "lib/github.com/me/own/a.sml": messy,
    "lib/github.com/you/other/a.sml": messy,
  });
  expect((await folder.knot("fmt", "--check", ".")).stdout).toBe("lib/github.com/me/own/a.sml\n");
});

test("standard input is in either language, or stands for a file", async () => {
  const folder = new Folder({ "p.mlb": `${basis} ops.sml new.sml`, "ops.sml": operators });
  const pipe = (input: string, ...args: string[]) => folder.node([knot, "fmt", ...args], input);
  expect(await pipe("val pack=1")).toEqual({ ...quiet, stdout: "val pack = 1\n" });
  expect(await pipe("module A=B", "-")).toEqual({ ...quiet, stdout: "module A = B\n" });
  expect(await pipe(user, "--stdin-name", "new.sml")).toEqual({ ...quiet, stdout: tidyUser });
  expect(await pipe(messy, "--check")).toEqual({ ...quiet, status: 1, stdout: "<stdin>\n" });
  expect(await pipe("module A=B val x=")).toEqual({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("<stdin>:1:17"),
  });
});

test("a file keeps its encoding, line endings, permissions and links", async () => {
  const forms: Record<string, (text: string) => Buffer> = {
    "latin.sml": (text) => Buffer.from(text, "latin1"),
    "marked.sml": (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    "little.sml": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "big.sml": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  };
  const folder = new Folder();
  for (const [name, save] of Object.entries(forms)) folder.write(name, save('val s="é"\n'));
  chmodSync(folder.at("latin.sml"), 0o750);
  symlinkSync("latin.sml", folder.at("link.sml"));
  expect(await folder.knot("fmt", ".", "link.sml")).toEqual(quiet);
  for (const [name, save] of Object.entries(forms)) {
    expect(readFileSync(folder.at(name)), name).toEqual(save('val s = "é"\n'));
  }
  expect(statSync(folder.at("latin.sml")).mode & 0o777).toBe(0o750);
  expect(lstatSync(folder.at("link.sml")).isSymbolicLink()).toBe(true);
  expect(readdirSync(folder.path)).toHaveLength(5);
});

test("a file that cannot be written is left whole", async () => {
  const long = `${messy} `.repeat(2000);
  const folder = new Folder({ "a.sml": long, "b.sml": messy });
  expect(await folder.shell("trap '' XFSZ; ulimit -f 8; knot fmt a.sml b.sml")).toEqual({
    status: 2,
    stdout: "",
    stderr: "knot: cannot write a.sml: the file would be too large\n",
  });
  expect([folder.read("a.sml"), folder.read("b.sml")]).toEqual([long, tidy]);
  expect(readdirSync(folder.path)).toEqual(["a.sml", "b.sml"]);
});

test.each([
  [["absent.sml"], "cannot read absent.sml: there is no such file"],
  [["notes.txt"], "cannot format notes.txt: it is not"],
  [["binary.sml"], "cannot read binary.sml: it is a binary file"],
  [["--width", "wide", "."], "--width takes a number"],
  [["-", "."], "either files or standard input"],
])("knot fmt %j is refused", async (args, message) => {
  const folder = new Folder({ "notes.txt": messy, "binary.sml": "\0" });
  const { status, stderr } = await folder.knot("fmt", ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
