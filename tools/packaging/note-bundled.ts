/**
 * The command bundles the packages that it imports, so they are not its `dependencies`, and
 * Changesets would not release it with them. This writes the changeset that does.
 */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import getReleasePlan from "@changesets/get-release-plan";
import { root } from "../build/places.js";
import { reachedFrom, scope } from "./workspace.js";

const command = "cli";
const changeset = join(root, ".changeset/bundled.md");

rmSync(changeset, { force: true });
const bundled = reachedFrom(command);
bundled.delete(command);
const { releases } = await getReleasePlan(root);
const lines = releases
  .filter(({ name, type }) => type !== "none" && bundled.has(name.slice(scope.length)))
  .map(({ name, newVersion }) => `- \`${name}\` ${newVersion}\n`)
  .sort();

if (lines.length > 0) {
  const summary = "Bundles these releases, whose changelogs say what they bring:";
  writeFileSync(
    changeset,
    `---\n"${scope}${command}": patch\n---\n\n${summary}\n\n${lines.join("")}`,
  );
}
