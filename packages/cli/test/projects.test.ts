import { readdirSync, symlinkSync, truncateSync } from "node:fs";
import { expect, test, vi } from "vitest";
import { basis, Folder, knot } from "./support.js";

function project() {
  return new Folder({
    "app/main.mlb": `${basis} word.sml main.sml`,
    "app/word.sml": 'val word = "one"',
    "app/main.sml": 'val () = print (word ^ "\\n")',
  });
}

const runIn = (folder: Folder) => folder.knot("run", "--verbose", "app/main.mlb");

test("the cache lies beside the project file, and --verbose shows what it spared", async () => {
  const folder = project();
  expect((await runIn(folder)).stderr).toBe(
    "knot: elaborated app/word.sml\nknot: elaborated app/main.sml\n",
  );
  expect(folder.read("app/.knot-cache/.gitignore")).toBe("*\n");
  folder.write("app/word.sml", 'val word = "two"');
  expect(await runIn(folder)).toEqual({
    status: 0,
    stdout: "two\n",
    stderr: "knot: elaborated app/word.sml\n",
  });
});

test("builds that share a cache, and one that finds it cut short, are all right", async () => {
  const folder = project();
  const together = await Promise.all([runIn(folder), runIn(folder), runIn(folder)]);
  for (const name of readdirSync(folder.at("app/.knot-cache")))
    truncateSync(folder.at(`app/.knot-cache/${name}`), 90);
  for (const ended of [...together, await runIn(folder)])
    expect(ended).toMatchObject({ status: 0, stdout: "one\n" });
});

test("a cache that cannot be written is done without", async () => {
  const folder = project();
  folder.write("app/.knot-cache", "a file is in the way");
  expect(await runIn(folder)).toMatchObject({ status: 0, stdout: "one\n" });
});

test("a project file that is reached through a link still runs once", async () => {
  const folder = project();
  symlinkSync("app", folder.at("alias"));
  folder.write("both.mlb", "app/main.mlb alias/main.mlb");
  expect((await folder.knot("run", "both.mlb")).stdout).toBe("one\n");
});

test("a member of a large group imports JavaScript, and an edit to it shows", async () => {
  const member = (name: string) => `structure Word :> sig val word : unit -> string end = struct
    val word = _import "${name}" from "./words.mjs" : unit -> string; end`;
  const others = Array.from({ length: 100 }, (_, i) => `structure S${i} : sig end = struct end`);
  const folder = new Folder({
    "app/main.mlb": `${basis} rec word.sml others.sml end main.sml`,
    "app/words.mjs": 'export const one = () => "one", two = () => "two";',
    "app/word.sml": member("one"),
    "app/others.sml": others.join("\n"),
    "app/main.sml": "val () = print (Word.word ())",
  });
  const entries = () => readdirSync(folder.at("app/.knot-cache")).length;
  expect((await folder.knot("run", "--whole-program", "app/main.mlb")).stdout).toBe("one");
  expect(entries()).toBeLessThan(10);
  expect((await runIn(folder)).stdout).toBe("one");
  expect(entries()).toBeGreaterThan(100);
  folder.write("app/word.sml", member("two"));
  const elaborated = "knot: elaborated app/word.sml\n";
  expect(await runIn(folder)).toEqual({ status: 0, stdout: "two", stderr: elaborated });
});

const eventually = (check: () => void) => vi.waitFor(check, { timeout: 60_000 });

test("check --watch follows edits, and sees a missing file appear", async () => {
  const folder = project();
  const watching = folder.start(knot, "check", "--watch", "--format", "json", "app/main.mlb");
  const latest = () =>
    JSON.parse(watching.stdout.trim().split("\n").at(-1)!).map(({ code }: any) => code);
  await eventually(() => expect(latest()).toEqual([]));
  folder.write("app/main.mlb", `${basis} new.sml`);
  await eventually(() => expect(latest()).toEqual(["unreadable-file"]));
  folder.write("app/new.sml", "val x = y");
  await eventually(() => expect(latest()).toEqual(["unbound-value"]));
});

test("run --watch stops a program that is still running, and starts the new one", async () => {
  const wait =
    "val () = TextIO.flushOut TextIO.stdOut val () = OS.Process.sleep (Time.fromSeconds 50)";
  const folder = new Folder({ "a.sml": `val () = print "one " ${wait}` });
  const watching = folder.start(knot, "run", "--watch", "a.sml");
  await eventually(() => expect(watching.stdout).toBe("one "));
  folder.write("a.sml", 'val () = print "two"');
  await eventually(() => expect(watching.stderr).toContain("ended with 0"));
  watching.child.kill();
  // The streams close only when the first program is gone too.
  expect((await watching.ended).stdout).toBe("one two");
});
