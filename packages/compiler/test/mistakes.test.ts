/** Mistakes that people make, each beside what Knot says about it. Read a snapshot before accepting it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compilerFor, rendered } from "./support.js";

const folder = join(import.meta.dirname, "mistakes");

test.each(readdirSync(folder).filter((name) => /\.(sml|knot)$/.test(name)))("%s", async (name) => {
  const checked = compilerFor({ [name]: readFileSync(join(folder, name), "utf8") }).check([name]);
  expect(checked.diagnostics).not.toHaveLength(0);
  await expect(rendered(checked)).toMatchFileSnapshot(join(folder, `${name}.txt`));
});
