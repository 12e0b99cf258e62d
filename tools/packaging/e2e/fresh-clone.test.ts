/** From a fresh clone: the README's command, an install from git, and no test on stale files. */
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { run } from "../workspace.js";
import { cloneInto, commitAll, scratchFolder } from "./clone.js";

const clone = scratchFolder();
const user = scratchFolder();
const read = (path: string) => readFileSync(join(clone, path), "utf8");

beforeAll(() => cloneInto(clone));

test.concurrent("`npm start` installs, builds and runs a program, and prints no more", async () => {
  const args = ["start", "--silent", "--", "run", "docs/examples/interpreter.sml"];
  expect(await run(clone, "npm", ...args)).toBe(read("docs/examples/interpreter.out"));
});

test.concurrent("the command installs from a git URL", async () => {
  writeFileSync(join(user, "package.json"), "{}");
  writeFileSync(join(user, "sum.sml"), "val () = print (Int.toString (foldl op+ 0 [1, 2, 3]))");
  const url = `git+${pathToFileURL(clone).href}`;
  await run(user, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", url);
  expect(await run(user, "node_modules/.bin/knot", "run", "--verify", "sum.sml")).toBe("6");
});

/** Stands in for the command's tests. It shows a text from each of the three sources below. */
const smokeTest = `
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
const knot = (...args) => spawnSync(process.execPath, ["bin/knot.cjs", ...args], { encoding: "utf8" });
test("the command works", () => {
  const { stdout, stderr } = knot("run", "test/smoke.sml");
  const text = stdout + stderr + knot("--help").stdout;
  expect(text, text).toMatch(/^true.*uncaught exception Div.*Usage:/s);
});`;

describe("`nx affected`", () => {
  const selection = ["--targets=test", "--exclude=*,!@knotml/cli", "--outputStyle=static"];
  const nx = (...args: string[]) => run(clone, "node_modules/.bin/nx", ...args, ...selection);

  beforeAll(async () => {
    const tests = join(clone, "packages/cli/test");
    rmSync(tests, { recursive: true });
    mkdirSync(tests);
    writeFileSync(join(tests, "smoke.test.ts"), smokeTest);
    writeFileSync(join(tests, "smoke.sml"), "val () = print (Bool.toString true); 1 div 0;");
    await commitAll(clone);
    await nx("run-many");
  });

  test.each([
    ["a Basis file", "packages/basis/sml/basis/general/bool.sml", '= "true"', '= "Broken"'],
    ["a run-time file", "packages/basis/src/runtime/core/program.ts", "`uncaught ", "`Broken "],
    ["the command's source", "packages/cli/src/help.ts", "Usage:", "Broken:"],
  ])("fails when %s is broken", async (_, path, right, wrong) => {
    const original = read(path);
    expect(original).toContain(right);
    onTestFinished(() => writeFileSync(join(clone, path), original));
    writeFileSync(join(clone, path), original.replace(right, wrong));
    await expect(nx("affected", "--base=HEAD")).rejects.toThrow("Broken");
  });

  test("takes every task from the cache once all is mended, and restores the command", async () => {
    expect(await nx("run-many")).toMatch(/from the cache .* for (\d+) out of \1 tasks/);
    expect(await run(clone, process.execPath, "packages/cli/bin/knot.cjs", "--help")).toContain(
      "Usage:",
    );
  });
});
