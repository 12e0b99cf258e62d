import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { Editor } from "./editor.js";

const project = {
  "build/main.mlb":
    "$(SML_LIB)/basis/basis.mlb\nrec ../src/even.sig ../src/even.sml ../src/odd.sml end\n../src/main.sml\n",
  "src/even.sig": "signature EVEN = sig\n  val test : int -> bool\nend\n",
  "src/even.sml":
    "structure Even :> EVEN = struct\n  fun test n = n = 0 orelse Odd.test (n - 1)\nend\n",
  "src/odd.sml":
    "structure Odd :> sig val test : int -> bool end = struct\n  fun test n = n <> 0 andalso Even.test (n - 1)\nend\n",
  "src/main.sml": "val answer = Even.test 10\n",
};

async function editing(name: string, files: Record<string, string>) {
  const editor = await Editor.start(files);
  await editor.open(name);
  return editor;
}

const lone = (text: string) => editing("a.knot", { "a.knot": text });
const hoverText = async (editor: Editor, name: string, context: string) =>
  (await editor.ask("hover", name, context))?.contents.value
    .replace(/```(sml)?\n?|\n$/g, "")
    .trim();

test("diagnostics follow edits, at the right place after other scripts and CRLF", async () => {
  const editor = await lone('val a = 1\r\nval b = ("é🙂", a ^ "x")\r\n');
  await editor.shows("a.knot", ["type-mismatch a.knot:2:a"]);
  expect(editor.diagnostics.get("a.knot")![0].message).toMatch(
    /expected `string`, found `int`\nhelp: Convert/,
  );
  expect(await hoverText(editor, "a.knot", "a ^")).toBe("val a : int");
  await editor.edit("a.knot", "1", '"🙂"');
  await editor.shows("a.knot", []);
});

test("a buffer that is no file is checked too", async () => {
  const editor = await Editor.start({});
  await editor.open("untitled:One", "val x = y");
  await editor.shows("untitled:One", ["unbound-value untitled:One:1:y"]);
});

test("a file is checked in the project that holds it, and so are those that depend on it", async () => {
  const editor = await editing("src/even.sig", project);
  await editor.shows("src/even.sig", []);
  await editor.edit("src/even.sig", "test", "check");
  await editor.shows("src/main.sml", ["unbound-value src/main.sml:1:test"]);
  await editor.shows("src/even.sml", ["signature-mismatch src/even.sml:1:EVEN"]);
  await editor.edit("src/even.sig", "check", "test");
  await editor.shows("src/main.sml", []);
});

test("a mistake in a project file is shown there, and the options are honoured", async () => {
  const editor = await Editor.start(
    { "a.mlb": "$(HERE)/a.sml gone.sml", "a.sml": "do ()" },
    { pathVariables: { HERE: "." }, successorML: true },
  );
  await editor.open("a.mlb");
  await editor.open("a.sml");
  await editor.shows("a.mlb", ["unreadable-file a.mlb:1:gone.sml"]);
  await editor.shows("a.sml", []);
});

test.each([
  ["int64", []],
  ["nonsense", ["constant-range a.sml:1:5000000000"]],
])("the option defaultType may be %s", async (defaultType, expected) => {
  const editor = await Editor.start(
    { "a.sml": 'val n = 5000000000 + size ""; val b : bool = n' },
    { defaultType },
  );
  await editor.open("a.sml");
  await editor.shows("a.sml", [...expected, "type-mismatch a.sml:1:n"]);
});

test("the dialect and the default annotations are options too", async () => {
  const editor = await Editor.start(
    { "a.sml": "do () val v = #[1] val n : int = v" },
    { smlnj: true, defaultAnnotations: ["allowDoDecls true", "nonsense"] },
  );
  await editor.open("a.sml");
  await editor.shows("a.sml", ["type-mismatch a.sml:1:v"]);
});

test("linking adds its warnings", async () => {
  const editor = await lone("structure rec A : sig val n : int end = struct val n = A.n end");
  await editor.shows("a.knot", ["unsafe-recursion a.knot:1:A.n"]);
});

test("hover gives specifications, also in a file with errors", async () => {
  const editor = await lone(`
    datatype 'a tree = Leaf | Node of 'a tree * 'a
    val broken = (1 +
    fun twice f x = f (f x)
    val wrong = twice 1
    structure S = struct type t = int exception Stop of t end
    fun depth (Node (inner, _)) = 1 + depth inner | depth Leaf = List.length []`);
  expect(await hoverText(editor, "a.knot", "twice 1")).toBe("val twice : ('a -> 'a) -> 'a -> 'a");
  expect(await hoverText(editor, "a.knot", "inner,")).toBe("val inner : 'a tree");
  expect(await hoverText(editor, "a.knot", "tree *")).toBe(
    "datatype 'a tree = Leaf | Node of 'a tree * 'a",
  );
  expect(await hoverText(editor, "a.knot", "length")).toBe("val length : 'a list -> int");
  expect(await hoverText(editor, "a.knot", "S =")).toBe(
    "structure S : sig\n  type t = int\n  exception Stop of int\nend",
  );
  expect(await hoverText(editor, "a.knot", "data‸type")).toBeUndefined();
});

test("names are followed across a group, through its signatures", async () => {
  const editor = await editing("src/odd.sml", project);
  const shown = async (method: string, more = {}) =>
    (await editor.ask(method, "src/odd.sml", "Even.‸test", more)).map((location: unknown) =>
      editor.show(location),
    );
  expect(await shown("definition")).toEqual(["src/even.sml:2:test"]);
  expect(await shown("declaration")).toEqual(["src/even.sig:2:test"]);
  expect(await shown("references", { context: { includeDeclaration: false } })).toEqual([
    "src/main.sml:1:test",
    "src/odd.sml:2:test",
  ]);
  expect(await shown("references", { context: { includeDeclaration: true } })).toHaveLength(4);
  expect(editor.show((await editor.ask("definition", "src/odd.sml", "Even."))[0])).toBe(
    "src/even.sml:1:Even",
  );
});

test("a library name leads to a copy of its source", async () => {
  const editor = await lone("val n = List.tabulate (1, ~)");
  const [{ uri, range }] = await editor.ask("definition", "a.knot", "tabulate");
  expect(readFileSync(fileURLToPath(uri), "utf8").split("\n")[range.start.line]).toContain(
    "tabulate",
  );
  await editor.connection.sendRequest("shutdown");
  await editor.connection.sendNotification("exit");
  expect(await editor.exited).toBe(0);
  expect(() => readFileSync(fileURLToPath(uri))).toThrow(/ENOENT/);
});

test("rename changes a specification, its implementation and its uses, and no namesake", async () => {
  const editor = await editing("src/main.sml", project);
  const renamed = editor.apply(
    await editor.ask("rename", "src/main.sml", "test", { newName: "holds" }),
  );
  expect(renamed).toEqual({
    "src/even.sig": project["src/even.sig"].replace("test", "holds"),
    "src/even.sml": project["src/even.sml"].replace("fun test", "fun holds"),
    "src/odd.sml": project["src/odd.sml"].replace("Even.test", "Even.holds"),
    "src/main.sml": "val answer = Even.holds 10\n",
  });
});

test("rename covers every clause, constructor and pun", async () => {
  const text =
    "datatype t = A | B of t\nfun f A = 0 | f (B x) = f x\nfun g {size} = {size, other = size}";
  const editor = await lone(text);
  const renamed = async (context: string, newName: string) =>
    editor.apply(await editor.ask("rename", "a.knot", context, { newName }))["a.knot"];
  expect(await renamed("f x", "count")).toContain("fun count A = 0 | count (B x) = count x");
  expect(await renamed("A = 0", "Zero")).toBe(text.replaceAll("A", "Zero"));
  expect(await renamed("= ‸size}", "n")).toContain("fun g {size = n} = {size = n, other = n}");
});

test("rename refuses what would change the program's meaning", async () => {
  const editor = await lone("val one = 1\nfun add n = n + one + length []");
  const renaming = (context: string, newName: string) =>
    editor.ask("rename", "a.knot", context, { newName });
  await expect(renaming("one", "n")).rejects.toThrow(/clash/);
  await expect(renaming("n =", "NONE")).rejects.toThrow(/error|clash/);
  await expect(renaming("one", "val")).rejects.toThrow(/error/);
  await expect(renaming("one", "a b")).rejects.toThrow(/not an identifier/);
  await expect(editor.ask("prepareRename", "a.knot", "length")).rejects.toThrow(/library/);
});

test("completion knows the locals, and a structure's components, in an unfinished line", async () => {
  const editor = await lone(
    "structure S = struct val inner = 1 end\nfun f (param : string) = let val near = 2 in S. end\nval later = 3",
  );
  const labels = async (context: string) =>
    (await editor.ask("completion", "a.knot", context)).map(({ label }: any) => label);
  expect(await editor.ask("completion", "a.knot", "S.‸ ")).toMatchObject([
    { label: "inner", detail: "val inner : int" },
  ]);
  await editor.edit("a.knot", "S. end", " end");
  const inScope = await labels("in ‸ end");
  expect(inScope).toEqual(
    expect.arrayContaining(["param", "near", "f", "S", "map", "List", "option"]),
  );
  expect(inScope).not.toContain("later");
  expect(inScope).not.toContain("inner");
});

test("symbols are nested as the declarations are", async () => {
  const editor = await lone(
    "structure S = struct\n  datatype t = A | B\n  fun f x = let val y = x in y end\nend\nsignature T = sig val v : int end",
  );
  const outline = (symbols: any[]): string =>
    symbols
      .map(({ name, children }) => name + (children.length ? `(${outline(children)})` : ""))
      .join(" ");
  expect(outline(await editor.ask("documentSymbol", "a.knot"))).toBe("S(t(A B) f) T(v)");
  const found: any[] = await editor.connection.sendRequest("workspace/symbol", { query: "f" });
  expect(found.map(({ location }) => editor.show(location))).toEqual(["a.knot:3:f"]);
});

test("the server ends when its input does", async () => {
  const editor = await Editor.start({});
  editor.child.stdin.end();
  expect(await editor.exited).toBe(1);
});
