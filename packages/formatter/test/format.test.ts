import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { format, FormatterFault, type FormatOptions } from "@knotml/formatter";
import {
  parseBasisFile,
  parseProgram,
  scanBasisFile,
  scanProgram,
  smlnj,
  standardFixities,
} from "@knotml/syntax";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSameLexemes } from "../src/safety.js";

const folder = join(import.meta.dirname, "cases");
const cases = readdirSync(folder)
  .filter((name) => !name.endsWith(".txt"))
  .map((name) => ({ name, text: readFileSync(join(folder, name), "utf8") }));

const laidOut = (text: string, options?: FormatOptions) =>
  format({ name: "a.sml", text }, options).text;

const scan = (name: string, text: string) =>
  (name.endsWith(".mlb") ? scanBasisFile : scanProgram)({ name, text });

function treeOf(name: string, text: string) {
  const file = { name, text };
  const parsed = name.endsWith(".mlb")
    ? parseBasisFile(file).declarations
    : parseProgram(file, { extensions: smlnj }).program;
  return JSON.stringify(parsed, (key, value) =>
    /span$/i.test(key) ? undefined : typeof value === "bigint" ? `${value}` : value,
  );
}

describe.each(cases)("$name", ({ name, text }) => {
  test("has its layout", async () => {
    const formatted = format({ name, text }, { width: 80 });
    expect(formatted.diagnostics).toEqual([]);
    await expect(formatted.text).toMatchFileSnapshot(join(folder, `${name}.txt`));
  });

  const tokens = scan(name, text).tokens.map((token) => token.text);
  const pieces = ["\n", "\n\n\n", " ", "\t", "(* a *)", "(* (* b *) *)", "(* c\n\t d *)"];
  if (name.endsWith(".knot")) pieces.push("(*) e\n");
  const gap = fc.oneof(
    { weight: 4, arbitrary: fc.constant([]) },
    { weight: 1, arbitrary: fc.array(fc.constantFrom(...pieces), { maxLength: 5 }) },
  );
  const gaps = fc.array(gap, { minLength: tokens.length, maxLength: tokens.length });
  const spread = (between: (index: number) => string) =>
    tokens.map((token, index) => (token === "import" ? "" : between(index)) + token).join("");

  test("keeps its tree and comments, wherever they are, and is then left as it is", () => {
    const commentsOf = (each: string) =>
      scan(name, each).comments.map((comment) => comment.text.replace(/\s+/g, " "));
    const property = fc.property(gaps, fc.integer({ min: 1, max: 120 }), (chosen, width) => {
      const messy = spread((index) => ` ${chosen[index]!.join("")}`);
      const once = format({ name, text: messy }, { width }).text!;
      expect(treeOf(name, once)).toBe(treeOf(name, text));
      expect(commentsOf(once)).toEqual(commentsOf(messy));
      expect(once).not.toMatch(/[ \t]$|\n\n\n/m);
      expect(format({ name, text: once }, { width }).text).toBe(once);
    });
    fc.assert(property, { seed: 1997, numRuns: 40, endOnFailure: true });
  });

  test("has one layout, however its lines were broken", () => {
    const [flat, tall] = [" ", "\n"].map((blank) => format({ name, text: spread(() => blank) }));
    expect(flat!.text).toBe(tall!.text);
    expect(flat!.text!.split("\n").filter((line) => line.length > 100)).toEqual([]);
  });
});

test.each([
  ["", ""],
  [" \n\n", ""],
  ["(* alone *)", "(* alone *)\n"],
  ["\ufeffval x=1\r\n(* a\r\n b *)val y=2", "\ufeffval x = 1\r\n(* a\r\n b *)\r\nval y = 2\r\n"],
  ["val x=1\rval y=2", "val x = 1\rval y = 2\r"],
  ['val s="é\t (* not a comment *)"', 'val s = "é\t (* not a comment *)"\n'],
  ["val x=0b101+1_000", "val x = 0b101 + 1_000\n"],
  ["nonfix * val x=( * )", "nonfix *\nval x = ( * )\n"],
  ["structure A=B .C", "structure A = B .C\n"],
  ['(*#line 3.1 "a.lex"*)val  x=1', '(*#line 3.1 "a.lex"*)val  x=1'],
])("%j becomes %j", (text, expected) => expect(laidOut(text)).toBe(expected));

test("a file that does not parse gives its errors, and no text", () => {
  const { text, diagnostics } = format({ name: "a.sml", text: "val x = (1" });
  expect([text, diagnostics.map(({ code }) => code)]).toEqual([undefined, ["syntax-unexpected"]]);
  expect(format({ name: "a.mlb", text: "local a.sml" }).text).toBeUndefined();
});

test("`(*)` opens a comment, unless line comments are on", () => {
  expect(laidOut("(*) a *) val x=1")).toBe("(*) a *) val x = 1\n");
  expect(laidOut("(*) a *) val x=1", { lineComments: true })).toBe("(*) a *) val x=1\n");
});

test("fixities may come from other files, also in the middle of a script", () => {
  const fixities = new Map([
    ...standardFixities,
    ["++", { keyword: "infix", precedence: 5 }] as const,
  ]);
  expect(laidOut("val a++b=c")).toBeUndefined();
  expect(laidOut("val a++b=c", { fixities })).toBe("val a ++ b = c\n");
  const before = 'val ++ =1;use"ops.sml";';
  expect(
    laidOut(`${before}val a++b=c`, { laterFixities: [{ start: before.length, fixities }] }),
  ).toBe('val ++ = 1;\nuse "ops.sml";\nval a ++ b = c\n');
});

test("chains take no stack, and deep nesting is refused", () => {
  for (const link of ["x :: ", "x + ", "x andalso ", "f ", "if a then b else "]) {
    const text = `val v = ${link.repeat(20_000)}z`;
    expect(laidOut(text)?.split(/\s+/).join(" ")).toBe(`${text} `);
  }
  const deep = format({ name: "a.sml", text: `type t = int${" list".repeat(5000)}` });
  expect(deep.diagnostics).toMatchObject([{ code: "syntax-nesting" }]);
});

test.each([
  ["val x = ~ 1", "val x = ~1"],
  ['val x = "a  b"', 'val x = "a b"'],
  ["val x = 1 (* a *)", "val x = 1"],
  ["val x = 1 (* a *)", "val x = 1 (* b *)"],
  ["val x = (* a *) 1", "val x (* a *) = 1"],
])("the last check refuses %j for %j", (before, after) => {
  expect(() => checkSameLexemes(scan("a.sml", before), scan("a.sml", after))).toThrow(
    FormatterFault,
  );
});
