import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generativity } from "@knotml/generativity";
import { transcript } from "@knotml/source";
import { expect, test } from "vitest";

const folder = join(import.meta.dirname, "../examples");
const examples = readdirSync(folder)
  .filter((file) => file.endsWith(".generativity"))
  .map((file) => [file, readFileSync(join(folder, file), "utf8")]);

test.each(examples)("%s gives its transcript", async (file, text) => {
  const output = transcript(generativity, text);
  await expect(output).toMatchFileSnapshot(join(folder, file.replace(".generativity", ".out")));
});

test.each(examples)("%s means the same when it is printed in ASCII", (_file, text) => {
  const parsed = generativity.parse(text);
  if (!parsed.ok) throw new Error(parsed.diagnostic.message);
  const ascii = parsed.value.map((phrase) => generativity.print(phrase, { spelling: "ascii" }));
  const withoutLines = (input: string) =>
    transcript(generativity, input).replace(/^line \d+/gm, "");
  expect(withoutLines(ascii.join(";\n"))).toBe(withoutLines(text));
});
