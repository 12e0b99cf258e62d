import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { runWithChecks } from "./harness.js";

function casesIn(name: string) {
  const folder = join(import.meta.dirname, name);
  const files = readdirSync(folder).filter((file) => /\.(sml|knot)$/.test(file));
  return files.map((file) => [file, join(folder, file)] as const);
}

test.each(casesIn("proved"))("%s is proved", async (file, path) => {
  const { status, output, rendered } = runWithChecks(file, readFileSync(path, "utf8"));
  expect([status, rendered]).toEqual([0, ""]);
  await expect(output).toMatchFileSnapshot(`${path}.txt`);
});

test.each(casesIn("unproved"))("%s is not proved, and keeps its checks", async (file, path) => {
  const { status, output, rendered } = runWithChecks(file, readFileSync(path, "utf8"));
  expect(status).toBe(0);
  expect(rendered).toContain("warning[unsafe-recursion]");
  await expect(`${rendered}\n${output}`).toMatchFileSnapshot(`${path}.txt`);
});
