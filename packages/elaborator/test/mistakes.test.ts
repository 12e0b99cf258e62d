/** Mistakes that people make, each beside what Knot says about it. Read a snapshot before accepting it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { renderDiagnostics } from "@knotml/source";
import { expect, test } from "vitest";
import { elaborate } from "./support.js";

const folder = join(import.meta.dirname, "mistakes");

test.each(readdirSync(folder).filter((name) => /\.(sml|knot)$/.test(name)))("%s", async (name) => {
  const { diagnostics, files } = elaborate(name, readFileSync(join(folder, name), "utf8"));
  expect(diagnostics).not.toHaveLength(0);
  const snapshot = join(folder, `${name}.txt`);
  await expect(renderDiagnostics(diagnostics, files)).toMatchFileSnapshot(snapshot);
});
