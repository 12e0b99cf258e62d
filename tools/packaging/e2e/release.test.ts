/** A change to one calculus neither releases nor rebuilds the others. */
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root } from "../../build/places.js";
import { published, readManifest, run, tool, workspaces } from "../workspace.js";

test("after a patch to effects, `changeset version` leaves core and names alone", async () => {
  const copy = mkdtempSync(join(tmpdir(), "knot-release-"));
  onTestFinished(() => rmSync(copy, { recursive: true, force: true }));
  const manifests = workspaces.map((name) => `packages/${name}/package.json`);
  for (const path of ["package.json", "package-lock.json", ".changeset", ...manifests]) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  await run(copy, "git", "init");
  const release = async (): Promise<Map<string, string>> => {
    await run(copy, tool("changeset"), "version");
    return new Map(
      published.map((name) => [name, readManifest(join(copy, "packages", name)).version]),
    );
  };

  const before = await release(); // of whatever is waiting to be released
  writeFileSync(join(copy, ".changeset/fix.md"), '---\n"@knotml/effects": patch\n---\n\nA fix.\n');
  const after = await release();
  const released = published.filter((name) => before.get(name) !== after.get(name));
  expect(released).toContain("effects");
  expect(released.filter((name) => name !== "effects" && name !== "cli")).toEqual([]);
});

test("`nx affected` for a change to effects leaves core and names out", async () => {
  const change = "--files=packages/effects/src/index.ts";
  const listed = await run(root, tool("nx"), "show", "projects", "--affected", change, "--json");
  const affected = JSON.parse(listed) as string[];
  expect(affected).toEqual(expect.arrayContaining(["@knotml/effects", "@knotml/cli"]));
  expect(affected).not.toContain("@knotml/core");
  expect(affected).not.toContain("@knotml/names");
});
