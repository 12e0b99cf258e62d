import { readdirSync, readFileSync } from "node:fs";
import { join, parse } from "node:path";
import { linear, regions } from "@knotml/effects";
import { transcript, type Calculus } from "@knotml/source";
import { describe, expect, test } from "vitest";

const folder = join(import.meta.dirname, "../examples");

describe.each<Calculus>([linear, regions])("$name", (calculus) => {
  const files = readdirSync(folder).filter((file) => parse(file).ext === `.${calculus.name}`);
  test.each(files)("%s", async (file) => {
    const output = transcript(calculus, readFileSync(join(folder, file), "utf8"));
    await expect(output).toMatchFileSnapshot(join(folder, `${parse(file).name}.out`));
  });
});
