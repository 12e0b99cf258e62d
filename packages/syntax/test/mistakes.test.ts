/** Each file holds programs with mistakes, between lines of dashes. The snapshot is beside it. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { renderDiagnostics } from "@knotml/source";
import { expect, test } from "vitest";
import { parse, reprint } from "./support.js";

const folder = join(import.meta.dirname, "mistakes");

test.each(readdirSync(folder).filter((name) => /\.(sml|knot)$/.test(name)))("%s", async (name) => {
  const programs = readFileSync(join(folder, name), "utf8").split("----\n");
  const reports = programs.map((text) => {
    const { diagnostics } = parse(text, name);
    expect(diagnostics, text).toHaveLength(1);
    return renderDiagnostics(diagnostics, () => ({ name, text }));
  });
  await expect(reports.join("\n")).toMatchFileSnapshot(join(folder, `${name}.txt`));
});

test("three mistakes get three errors, and the other declarations stay in the tree", () => {
  const text = [
    "val a = (1 +",
    "structure S = struct",
    "  fun f x = let val y = in y end",
    "  val b = 2",
    "end",
    "fun g x = let val y = x in y",
    "val c = 3",
  ].join("\n");
  const lines = parse(text).diagnostics.map(
    ({ span }) => text.slice(0, span.start).split("\n").length,
  );
  expect(lines).toEqual([1, 3, 6]);
  expect(reprint(text)).toMatch(/structure S[^]*fun f[^]*val b[^]*val c/);
});
