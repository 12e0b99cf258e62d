import { parseBasisFile } from "@knotml/syntax";
import { expect, test } from "vitest";

const parse = (text: string) => parseBasisFile({ name: "a.mlb", text });

test("every form of declaration", () => {
  const { declarations, diagnostics } = parse(`
    $(SML_LIB)/basis/basis.mlb; "two w\\111rds é.sml" (* no.sml *)
    rec a.sig ../a.sml end
    basis B = let c.sml in bas d.sml end end and C = B
    local open B C in structure S and T = U end
    ann "one" "two" in é-1.sml end`);
  expect(diagnostics).toEqual([]);
  expect(declarations).toMatchObject([
    { tag: "File", path: { text: "$(SML_LIB)/basis/basis.mlb" } },
    { tag: "File", path: { text: "two words é.sml" } },
    { tag: "Group", paths: [{ text: "a.sig" }, { text: "../a.sml" }] },
    {
      tag: "Basis",
      bindings: [{ basis: { tag: "Let", body: { tag: "Bas" } } }, { basis: { tag: "Name" } }],
    },
    {
      tag: "Local",
      hidden: [{ tag: "Open", names: [{ text: "B" }, { text: "C" }] }],
      body: [{ bindings: [{ original: { text: "S" } }, { original: { text: "U" } }] }],
    },
    { tag: "Annotated", annotations: [{ text: "one" }, { text: "two" }], body: [{ tag: "File" }] },
  ]);
});

test.each([
  ["local a.sml end", "expected `in`, found `end`"],
  ["a.sml end", "expected a file or a declaration, found `end`"],
  ["rec a.sml local", "expected a source file, `ann` or `end`, found `local`"],
  ["ann in end", "expected an annotation in quotes, found `in`"],
  ["local in", "expected `end`, found the end of the file"],
  ['local "a.sml', "this string does not end"],
  ["local ".repeat(600), "declarations are nested more than 500 deep here"],
])("error %#", (text, message) => {
  expect(parse(text).diagnostics.map((each) => each.message)).toEqual([message]);
});
