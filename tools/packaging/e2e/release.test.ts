/** A release of one package brings with it all that hold a part of it, and no others. */
import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { root } from "../../build/places.js";
import { ownPackages, published, reachedFrom, readManifest, run, scope } from "../workspace.js";
import { cloneInto, scratchFolder } from "./clone.js";

const copy = scratchFolder();
const manifestOf = (name: string) => readManifest(join(copy, "packages", name));

/** Gives the packages whose versions changed. The lock file needs a real install, so it is left. */
async function release(): Promise<string[]> {
  const before = published.map((name) => manifestOf(name).version);
  const { scripts } = JSON.parse(readFileSync(join(copy, "package.json"), "utf8"));
  const command = scripts["release:version"].replace(/ && npm install .*/, "");
  await run(copy, "npm", "exec", "--no", "--call", command);
  return published.filter((name, index) => manifestOf(name).version !== before[index]);
}

function releaseFixTo(name: string): Promise<string[]> {
  writeFileSync(join(copy, ".changeset/fix.md"), `---\n"${scope}${name}": patch\n---\n\nA fix.\n`);
  return release();
}

beforeAll(async () => {
  await cloneInto(copy, /package(-lock)?\.json$|^\.changeset\/|^tools\/(build|packaging)\//);
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  await release(); // of whatever is waiting
});

test.each(["basis", "elaborator", "codegen", "generativity"])(
  "a fix to %s releases a new pack, in the compiler and in the command",
  async (name) => {
    expect(await releaseFixTo(name)).toEqual(expect.arrayContaining([name, "compiler", "cli"]));
    for (const importer of reachedFrom("compiler")) {
      const { dependencies = {} } = manifestOf(importer);
      for (const other of ownPackages(dependencies)) {
        expect(dependencies[scope + other], importer).toBe(manifestOf(other).version);
      }
    }
  },
);

test("a fix to a calculus releases just what imports it", async () => {
  const released = await releaseFixTo("firstclass");
  expect(released).toEqual(published.filter((name) => reachedFrom(name).has("firstclass")));
  expect(released).toContain("cli");
  expect(released).not.toContain("compiler");
  const changelog = readFileSync(join(copy, "packages/cli/CHANGELOG.md"), "utf8");
  expect(changelog).toContain(`\`@knotml/firstclass\` ${manifestOf("firstclass").version}`);
});
