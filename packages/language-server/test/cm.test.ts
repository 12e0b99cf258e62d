import { expect, test } from "vitest";
import { Editor } from "./editor.js";

const project = {
  "sources.cm": "Library structure Main is $/basis.cm main.sml spare.sml words.lex count.sml\n",
  "main.sml": "structure Main = struct val n = Count.twice 1 val make = Mlex.makeLexer end\n",
  "spare.sml": "structure Spare = struct val n = Count.twice 2 end\n",
  "words.lex": "type lexresult = int fun eof () = 0\n%%\n%%\n[a-z]+ => (Count.twice yypos);\n",
  "count.sml": "structure Count = struct fun twice (1 | 2) = 2 | twice n = 2 * n end\n",
};

async function editing(name: string) {
  const editor = await Editor.start(project);
  await editor.open(name);
  return editor;
}

test("an edit is checked in its CM project, in unused members and in actions too", async () => {
  const editor = await editing("count.sml");
  await editor.edit("count.sml", "fun twice (1 | 2) = 2 | twice", "fun double");
  await editor.shows("main.sml", ["unbound-value main.sml:1:twice"]);
  await editor.shows("spare.sml", ["unbound-value spare.sml:1:twice"]);
  await editor.shows("words.lex", ["unbound-value words.lex:4:twice"]);
});

test("a name in an action has its type and its definition", async () => {
  const editor = await editing("words.lex");
  const { contents } = await editor.ask("hover", "words.lex", "twice");
  expect(contents.value).toContain("val twice : int -> int");
  const [definition] = await editor.ask("definition", "words.lex", "twice");
  expect(editor.show(definition)).toBe("count.sml:1:twice");
});

test("a rename reaches every member", async () => {
  const editor = await editing("main.sml");
  const edited = editor.apply(
    await editor.ask("rename", "main.sml", "twice", { newName: "double" }),
  );
  for (const name of ["main.sml", "spare.sml", "words.lex", "count.sml"] as const) {
    expect(edited[name]).toBe(project[name].replaceAll("twice", "double"));
  }
});
