/** The second file is a named pipe, so the test decides how long the build takes. */
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { basis, Folder, knot, Running } from "./support.js";

const hasScript = process.platform === "linux" && spawnSync("script", ["--version"]).status === 0;

const args = [knot, "run", "--verbose", "--no-cache", "main.mlb"];

async function buildSlowly(start: (folder: Folder) => Running) {
  const folder = new Folder({ "main.mlb": `${basis} a.sml slow.sml`, "a.sml": 'val a = "done"' });
  execFileSync("mkfifo", [folder.at("slow.sml")]);
  const running = start(folder);
  const printed = () => running.stdout + running.stderr;
  await expect.poll(printed, { timeout: 60_000 }).toContain("knot: elaborated a.sml");
  await setTimeout(1600);
  await writeFile(folder.at("slow.sml"), "val () = print a");
  return running.ended;
}

test.runIf(hasScript)("--verbose prints as it goes, and a pipe gets nothing more", async () => {
  expect(await buildSlowly((folder) => folder.start(...args))).toEqual({
    status: 0,
    stdout: "done",
    stderr: "knot: elaborated a.sml\nknot: elaborated slow.sml\n",
  });
});

test.runIf(hasScript)("a terminal shows long work in a line that is then erased", async () => {
  const command = `exec ${[process.execPath, ...args].map((word) => `'${word}'`).join(" ")}`;
  const env = { PATH: process.env.PATH, TERM: "xterm" };
  const { stdout } = await buildSlowly(
    ({ path }) => new Running(spawn("script", ["-qec", command, "/dev/null"], { cwd: path, env })),
  );
  expect(stdout).toMatch(/knot: \d+ s, checking slow\.sml/);
  expect(stdout).not.toContain("checking a.sml");
  const visible = stdout.split("\r\n").map((line) => line.split("\r\u001b[K").at(-1));
  expect(visible).toEqual(["knot: elaborated a.sml", "knot: elaborated slow.sml", "done"]);
});

test("--verbose names a file once, though a group makes the check start again", async () => {
  const folder = new Folder({
    "a.sml": "val a = 1",
    "b.sml": "structure rec B : sig end = struct end",
  });
  const { stderr } = await folder.knot("check", "--verbose", "a.sml", "b.sml");
  expect(stderr).toBe("knot: elaborated a.sml\nknot: elaborated b.sml\n");
});
