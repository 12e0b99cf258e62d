import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { modules } from "@knotml/modules";
import { transcript } from "@knotml/source";
import { expect, test } from "vitest";

const folder = join(import.meta.dirname, "../examples");
const examples = readdirSync(folder)
  .filter((file) => file.endsWith(".modules"))
  .map((file) => [file, readFileSync(join(folder, file), "utf8")]);

test.each(examples)("%s gives its transcript", async (file, text) => {
  const output = transcript(modules, text, {
    views: file.startsWith("splitting") ? ["split"] : [],
  });
  await expect(output).toMatchFileSnapshot(join(folder, file.replace(".modules", ".out")));
});

test.each(examples)("%s means the same when it is printed in ASCII", (_file, text) => {
  const parsed = modules.parse(text);
  if (!parsed.ok) throw new Error(parsed.diagnostic.message);
  const ascii = parsed.value.map((phrase) => modules.print(phrase, { spelling: "ascii" }));
  const withoutLines = (input: string) => transcript(modules, input).replace(/^line \d+/gm, "");
  expect(withoutLines(ascii.join(";\n"))).toBe(withoutLines(text));
});
