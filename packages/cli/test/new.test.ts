import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import { Folder } from "./support.js";

test("a new project runs and passes its test, with no warning", async () => {
  const folder = new Folder();
  expect((await folder.shell("knot new 'my app'")).status).toBe(0);
  expect(folder.read("my app/.gitignore")).toContain(".knot-cache/");
  expect(await folder.shell("cd 'my app' && knot run --verify main.mlb")).toEqual({
    status: 0,
    stdout: "hello(recursive, modules)\n",
    stderr: "",
  });
  expect(
    await folder.shell("cd 'my app' && knot fmt --check . && knot run test.mlb"),
  ).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test("it leaves what exists alone", async () => {
  const folder = new Folder({ "app/main.mlb": "mine" });
  const { status, stderr } = await folder.shell("knot new app");
  expect([status, stderr]).toEqual([2, expect.stringContaining("it exists already")]);
  expect(folder.read("app/main.mlb")).toBe("mine");
  expect(existsSync(folder.at("app/src"))).toBe(false);
});

test.each(["", "a b", "--force", "absent/app"])("knot new %s is bad usage", async (args) => {
  expect((await new Folder().shell(`knot new ${args}`)).status).toBe(2);
});
