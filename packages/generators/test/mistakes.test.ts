import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { renderDiagnostics } from "@knotml/source";
import { expect, test } from "vitest";
import { generate } from "./support.js";

const folder = join(import.meta.dirname, "mistakes");

test.each(readdirSync(folder).filter((name) => /\.(lex|grm)$/.test(name)))("%s", async (name) => {
  const file = { name, text: readFileSync(join(folder, name), "utf8") };
  const { diagnostics, files } = generate(file);
  expect(diagnostics).not.toHaveLength(0);
  expect(files.length === 0).toBe(diagnostics.some(({ severity }) => severity === "error"));
  const rendered = renderDiagnostics(diagnostics, () => file);
  await expect(rendered).toMatchFileSnapshot(join(folder, `${name}.txt`));
});
