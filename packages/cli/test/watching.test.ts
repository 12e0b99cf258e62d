/** The program that `knot run --watch` starts. */
import { expect, test } from "vitest";
import { Folder, knot } from "./support.js";

const timeout = 60_000;

test.each(["SIGTERM", "SIGINT", "SIGHUP", "SIGKILL"] as const)(
  "%s to the watcher ends the program too",
  async (signal) => {
    const folder = new Folder({
      "a.sml": 'val () = (print "started"; OS.Process.sleep (Time.fromSeconds 300))',
    });
    const running = folder.start(knot, "run", "--watch", "a.sml");
    await expect.poll(() => running.stdout, { timeout }).toBe("started");
    running.child.kill(signal);
    // The streams close only once the program, which shares them, has gone.
    await running.ended;
    expect(running.child.signalCode).toBe(signal);
  },
);

test("a change to an imported module starts the program again", async () => {
  const folder = new Folder({
    "a.sml": 'val word = _import "word" from "./word.mjs" : string; val () = print word',
    "word.mjs": 'export const word = "one ";',
  });
  const running = folder.start(knot, "run", "--watch", "a.sml");
  await expect.poll(() => running.stderr, { timeout }).toContain("ended with 0");
  folder.write("word.mjs", 'export const word = "two";');
  await expect.poll(() => running.stdout, { timeout }).toBe("one two");
});

test("knot build --watch keeps the last build until the program is right again", async () => {
  const library = (text: string) => `structure A = struct val x = ${text} end`;
  const folder = new Folder({ "a.sml": "structure B = struct end" });
  const running = folder.start(knot, "build", "--watch", "a.sml", "-o", "a.mjs", "--export", "A");
  const sees = async (text: string) => {
    await expect.poll(() => running.stderr, { timeout }).toMatch(new RegExp(`${text}[^]*waiting`));
    running.stderr = "";
  };
  await sees("no structure `A`");
  folder.write("a.sml", library("1"));
  await sees("built a.mjs");
  folder.write("a.sml", library("y"));
  await sees("unbound-value");
  expect(folder.read("a.d.mts")).toContain("x: number");
  folder.write("a.sml", library('"one"'));
  await sees("built a.mjs");
  expect(folder.read("a.d.mts")).toContain("x: string");
  expect((await folder.knot("build", "--watch", "a.sml", "-o", "a.sml")).status).toBe(2);
});
