import { expect, test } from "vitest";
import { Editor } from "./editor.js";

const options = { options: { tabSize: 8, insertSpaces: false } };

test("a document is formatted as the editor has it, with its project's fixities", async () => {
  const project = {
    "build/all.mlb": "$(SML_LIB)/basis/basis.mlb ../ops.sml   ../main.sml",
    "ops.sml": "datatype t = ++ of int * int\n",
    "main.sml": "fun first(a++_)=a+1000000\n",
  };
  const editor = await Editor.start(project, { formatWidth: 30 });
  for (const name of Object.keys(project)) await editor.open(name);
  const format = (name: string) => editor.ask("formatting", name, undefined, options);
  expect(await format("main.sml")).toBeNull();
  expect(await format("ops.sml")).toEqual([]);

  await editor.edit("ops.sml", "datatype", "infix ++ datatype");
  expect(await format("main.sml")).toEqual([
    {
      range: { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } },
      newText: "fun first (a ++ _) =\n  a + 1000000\n",
    },
  ]);
  expect(await format("build/all.mlb")).toMatchObject([
    { newText: "$(SML_LIB)/basis/basis.mlb\n../ops.sml\n../main.sml\n" },
  ]);
});
