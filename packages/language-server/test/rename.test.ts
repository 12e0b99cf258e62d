/** Renaming where the files are shared, or change behind the editor's back. */
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Editor } from "./editor.js";

const basis = "$(SML_LIB)/basis/basis.mlb";
const library = "fun twice n = 2 * n\n";

async function editing(name: string, files: Record<string, string>) {
  const editor = await Editor.start(files);
  await editor.open(name);
  return editor;
}

const rename = (editor: Editor, name: string, newName = "double") =>
  editor.ask("rename", name, "twice", { newName });

/** The files that hold the old name, with the new one in its place. */
const renamed = (files: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(files)
      .filter(([, text]) => text.includes("twice"))
      .map(([name, text]) => [name, text.replaceAll("twice", "double")]),
  );

test("a closed file is edited as it is now, and an open one at its version", async () => {
  const editor = await editing("lib.sml", {
    "a.mlb": `${basis} lib.sml a.sml`,
    "lib.sml": library,
    "a.sml": "val a = twice 1\n",
  });
  await editor.edit("lib.sml", "2 * n", "n + n");
  const uses = async () =>
    (await editor.ask("references", "lib.sml", "twice", { context: {} })).map((each: unknown) =>
      editor.show(each),
    );
  expect(await uses()).toEqual(["a.sml:1:twice"]);
  editor.write("a.sml", "(* moved *)\nval longer = twice 1\n");
  expect(await uses()).toEqual(["a.sml:2:twice"]);

  editor.write("a.sml", "val a = twice (twice 1)\n");
  editor.write("new/b.mlb", `${basis} ../lib.sml b.sml`);
  editor.write("new/b.sml", "val b = twice 2\n");
  const edit = await rename(editor, "lib.sml");
  expect(editor.apply(edit)).toEqual({
    "lib.sml": "fun double n = n + n\n",
    "a.sml": "val a = double (double 1)\n",
    "new/b.sml": "val b = double 2\n",
  });
  expect(edit.documentChanges.map((each: any) => each.textDocument.version)).toEqual([
    1,
    null,
    null,
  ]);
});

test.each<[string, string, Record<string, string>]>([
  [
    "two projects share the declaration",
    "a.sml",
    {
      "a.mlb": `${basis} lib.sml a.sml`,
      "b/b.mlb": `${basis} ../lib.sml b.sml`,
      "lib.sml": library,
      "a.sml": "val a = twice 1",
      "b/b.sml": "val b = twice 2",
    },
  ],
  [
    "two projects share a use, and each declares the name",
    "one.sml",
    {
      "one.mlb": `${basis} one.sml user.sml`,
      "two.mlb": `${basis} two.sml user.sml more.sml`,
      "one.sml": library,
      "two.sml": "fun twice n = n + n",
      "user.sml": "val a = twice 1",
      "more.sml": "val b = twice 2",
    },
  ],
  [
    "a project lists a file twice",
    "lib.sml",
    {
      "a.mlb": `${basis} lib.sml a.sml lib.sml b.sml a.sml`,
      "lib.sml": library,
      "a.sml": "val a = twice 1",
      "b.sml": "val b = twice 2",
    },
  ],
  [
    "a script uses the file",
    "lib.sml",
    { "lib.sml": library, "all.sml": 'use "lib.sml"; use "a.sml";', "a.sml": "val a = twice 1" },
  ],
])("every use is renamed when %s", async (_, name, files) => {
  const editor = await editing(name, files);
  expect(editor.apply(await rename(editor, name))).toEqual(renamed(files));
});

test("a file under two names is edited once", async () => {
  const files = {
    "a.mlb": `${basis} lib.sml a.sml same.sml`,
    "lib.sml": library,
    "a.sml": "val a = twice 1",
  };
  const editor = await Editor.start(files);
  symlinkSync("a.sml", join(editor.folder, "same.sml"));
  await editor.open("lib.sml");
  const edit = await rename(editor, "lib.sml");
  expect(edit.documentChanges.flatMap(({ edits }: any) => edits)).toHaveLength(2);
  expect(editor.apply(edit)).toEqual(renamed(files));
});

test.each([
  ["a clash", "val double = 1 val b = twice double", /error|clash/],
  ["a syntax error around a use", "val b = (twice 2", /syntax error in b\.sml/],
])("%s in the other project stops the rename", async (_, text, reason) => {
  const editor = await editing("a.sml", {
    "a.mlb": `${basis} lib.sml a.sml`,
    "b.mlb": `${basis} lib.sml b.sml`,
    "lib.sml": library,
    "a.sml": "val a = twice 1",
    "b.sml": text,
  });
  await expect(rename(editor, "a.sml")).rejects.toThrow(reason);
});

test("a syntax error that hides no use does not", async () => {
  const files = { "a.sml": `${library}val a = twice 1\nval b = (1 +` };
  const editor = await editing("a.sml", files);
  expect(editor.apply(await rename(editor, "a.sml"))).toEqual(renamed(files));
});

test("a lexer's action is edited, but not what its generator writes", async () => {
  const files = {
    "a.mlb": `${basis} lib.sml a.lex main.sml`,
    "lib.sml": library,
    "a.lex": "type lexresult = int fun eof () = 0\n%%\n%%\n. => (twice 1);\n",
    "main.sml": "val make = Mlex.makeLexer",
  };
  const editor = await editing("lib.sml", files);
  expect(editor.apply(await rename(editor, "lib.sml"))).toEqual(renamed(files));
  await editor.open("main.sml");
  const generated = editor.ask("rename", "main.sml", "makeLexer", { newName: "other" });
  await expect(generated).rejects.toThrow(/generated|no name|fixed/);
});
