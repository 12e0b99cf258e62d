/** Runs the programs in cases/, by the rules of cases/README.md. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { Compiler } from "@knotml/compiler";
import { decodeSource } from "@knotml/source";
import { expect, test } from "vitest";
import { library, outputOf, recordsOf } from "./support.js";

const root = join(import.meta.dirname, "cases");
const rejected = /\(\* rejected(: syntax)? \*\)\s*$/;

interface Mistake {
  file: string;
  line: number;
  maySyntax: boolean;
}

function findCases(place: string): string[] {
  if (!statSync(place).isDirectory()) return /\.(sml|knot)$/.test(place) ? [place] : [];
  const project = ["main.mlb", "main.cm"].map((name) => join(place, name)).find(existsSync);
  if (project) return [project];
  return readdirSync(place).flatMap((name) => findCases(join(place, name)));
}

/** Latin-1 keeps every byte as it is. */
const linesIn = (file: string) => readFileSync(file, "latin1").split("\n");

function filesOf(entry: string): string[] {
  if (!/\.(mlb|cm)$/.test(entry)) return [entry];
  const names = readdirSync(join(entry, ".."), { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => /\.(sml|sig|fun|knot|mlb|cm|lex|grm)$/.test(name))
    .map((name) => join(entry, "..", name));
}

function mistakesIn(file: string): Mistake[] {
  return linesIn(file).flatMap((text, index) => {
    const mark = rejected.exec(text);
    return mark ? [{ file, line: index + 1, maySyntax: mark[1] !== undefined }] : [];
  });
}

/** A compiler that sees every mistake blanked but `kept`. */
function compilerWith(kept?: Mistake): Compiler {
  const readFile = (file: string) => {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return { problem: "it is no file" };
    const stays = (text: string, line: number) =>
      !rejected.test(text) || (kept?.file === file && kept.line === line);
    const lines = linesIn(file).map((text, index) => (stays(text, index + 1) ? text : ""));
    return decodeSource(file, Buffer.from(lines.join("\n"), "latin1"));
  };
  return new Compiler({ readFile }, library);
}

function expectRejection(entry: string, mistake: Mistake) {
  const place = `${mistake.file}:${mistake.line}`;
  const first = recordsOf(compilerWith(mistake).check([entry])).find(
    ({ severity }) => severity === "error",
  );
  expect(first?.file, place).toBe(mistake.file);
  expect(first!.line, place).toBeLessThanOrEqual(mistake.line);
  expect(first!.endLine, place).toBeGreaterThanOrEqual(mistake.line);
  if (!mistake.maySyntax) expect(first!.code, place).not.toMatch(/^syntax/);
}

function expectVerdictOnSafety(entry: string) {
  const unproved = filesOf(entry).some((file) =>
    readFileSync(file, "latin1").includes("(* unproved *)"),
  );
  const { diagnostics, accepted } = compilerWith().check([entry], { safeRecursion: true });
  expect(diagnostics.some(({ code }) => code === "unsafe-recursion")).toBe(unproved);
  expect(accepted).toBe(!unproved);
}

test.each(findCases(root).map((entry) => relative(root, entry)))("%s", async (name) => {
  const entry = join(root, name);
  const outFile = entry.replace(/\.\w+$/, ".out");
  const expected = existsSync(outFile) ? readFileSync(outFile, "latin1") : "";
  expect(await outputOf(compilerWith(), entry)).toBe(expected);
  if (/\.(mlb|cm)$/.test(entry))
    expect(await outputOf(compilerWith(), entry, { separate: "always" })).toBe(expected);
  for (const mistake of filesOf(entry).flatMap(mistakesIn)) expectRejection(entry, mistake);
  if (name.startsWith("safe-recursion")) expectVerdictOnSafety(entry);
});
