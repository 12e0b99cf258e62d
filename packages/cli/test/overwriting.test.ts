/** `knot build` writes all its files or none, and never over what a person wrote. */
import { chmodSync, existsSync, linkSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { basis, Folder } from "./support.js";

const importing = (module: string) =>
  `structure A = struct val n = _import "n" from "${module}" : int; end`;
const precious = "export const n = 1;";

async function expectRefusal(folder: Folder, args: string, kept: string) {
  const [text, names] = [folder.read(kept), readdirSync(folder.path)];
  const { status, stderr } = await folder.knot("build", "--no-cache", ...args.split(" "));
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^knot: cannot write .*\n$/)]);
  expect([folder.read(kept), readdirSync(folder.path)]).toEqual([text, names]);
}

test.each([
  ["an import", importing("./app.mjs"), "app.mjs", "-o app.mjs"],
  ["an import with a query", importing("./app.mjs?v=2"), "app.mjs", "-o ./app.mjs"],
  ["an import with an accent", importing("./éx.mjs"), "éx.mjs", "-o éx.mjs"],
  [
    "an import that is never reached",
    'fun unused () = _import "n" from "./app.mjs" : int;',
    "app.mjs",
    "-o app.mjs",
  ],
  ["a package", importing("p"), "node_modules/p/index.js", "-o node_modules/p/index.js"],
  ["an import, by the map", importing("./app.mjs.map"), "app.mjs.map", "-o app.mjs --source-map"],
  ["an import, by the types", importing("./app.d.mts"), "app.d.mts", "-o app.mjs --export A"],
  ["a source file of another program", "", "other.ML", "-o other.ML"],
])("%s is not overwritten", async (_, source, kept, args) => {
  await expectRefusal(new Folder({ "app.sml": source, [kept]: precious }), `app.sml ${args}`, kept);
});

test.each([
  ["out.mjs", ""],
  ["out.mjs.map", " --source-map"],
  ["out.d.mts", " --export A"],
])("nor is a source file that %s links to", async (link, option) => {
  const folder = new Folder({ "a.sml": "structure A = struct end", "other.sml": "val x = 1" });
  symlinkSync("other.sml", folder.at(link));
  await expectRefusal(folder, `a.sml -o out.mjs${option}`, "other.sml");
});

test("nor a file of the program, whatever its name", async () => {
  const folder = new Folder({ script: "val x = 1" });
  linkSync(folder.at("script"), folder.at("hard.mjs"));
  await expectRefusal(folder, "script -o script", "script");
  await expectRefusal(folder, "script -o hard.mjs", "hard.mjs");
});

test("nor an import of a file that comes from the cache", async () => {
  const folder = new Folder({
    "a.mlb": `${basis} src/a.sml`,
    "src/a.sml": importing("./lib.mjs"),
    "src/lib.mjs": precious,
  });
  expect((await folder.knot("build", "a.mlb", "-o", "lib.mjs")).status).toBe(0);
  expect((await folder.knot("build", "a.mlb", "-o", "src/lib.mjs")).status).toBe(2);
  expect(folder.read("src/lib.mjs")).toBe(precious);
});

test.runIf(existsSync("/dev/full"))("if one file cannot be written, none is", async () => {
  const folder = new Folder({ "a.sml": "structure A = struct end", "out.mjs": "old" });
  symlinkSync("/dev/full", folder.at("out.mjs.map"));
  await expectRefusal(folder, "a.sml -o out.mjs --source-map --export A", "out.mjs");
});

test("an earlier output is replaced, and keeps its permissions", async () => {
  const folder = new Folder({ "a.sml": 'val () = print "new"', "out.mjs": "old" });
  chmodSync(folder.at("out.mjs"), 0o777);
  expect((await folder.shell("knot build a.sml -o out.mjs && node out.mjs")).stdout).toBe("new");
  expect(statSync(folder.at("out.mjs")).mode & 0o777).toBe(0o777);
});
