/** Which tests a change reaches. */
import { expect, test } from "vitest";
import { root } from "../../build/places.js";
import { reachedFrom, run, scope, tool, workspaces } from "../workspace.js";

async function testsAffectedBy(file: string): Promise<string[]> {
  const args = ["affected", "--targets=test", `--files=${file}`, "--graph=stdout"];
  const { tasks } = JSON.parse(await run(root, tool("nx"), ...args)).tasks;
  return workspaces.filter((name) => `${scope}${name}:test` in tasks);
}

test.each(["core", "names", "effects", "firstclass"])(
  "a change to %s runs the tests of what imports it, and no others",
  async (calculus) => {
    const importers = workspaces.filter((name) => reachedFrom(name).has(calculus));
    // The language server's tests run the command, which holds every calculus.
    const expected = new Set([...importers, "language-server"]);
    expect(new Set(await testsAffectedBy(`packages/${calculus}/src/index.ts`))).toEqual(expected);
  },
);

test.each([
  ["tools/vscode/grammars/sml.json", "language-server"],
  ["packages/cli/src/main.ts", "language-server"],
  ["tools/build/pack-worker.ts", "compiler"],
  ["docs/errors.md", "cli"],
  ["docs/playground.md", "playground"],
])("a change to %s runs the tests of %s", async (file, name) => {
  expect(await testsAffectedBy(file)).toContain(name);
});

test("a change to a test runs no other package's", async () => {
  expect(await testsAffectedBy("packages/codegen/test/link.test.ts")).toEqual(["codegen"]);
});
