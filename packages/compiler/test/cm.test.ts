import { Compiler, memoryHost, Session } from "@knotml/compiler";
import { describe, expect, test } from "vitest";
import { basis, compilerFor, library, outputOf, problems, recordsOf } from "./support.js";
import { rendered, run, storeIn, type Files } from "./support.js";

const says = (name: string, body = "") =>
  `structure ${name} = struct val () = print "${name} " ${body} end`;
const check = (files: Files) => compilerFor(files).check([Object.keys(files)[0]!]);

/** A group of these sources, with the Basis. */
const group = (sources: Files) => ({
  "main.cm": `Group is $/basis.cm ${Object.keys(sources).join(" ")}`,
  ...sources,
});

describe("the order of files", () => {
  test("is as listed, except that a file follows those that it needs", async () => {
    const files = group({
      "a.sml": says("A", "val y = D.x + C.x"),
      "b.sml": says("B"),
      "c.sml": says("C", "val x = 1"),
      "d.sml": says("D", "val x = 2"),
    });
    expect(await run(files)).toBe("C D A B ");
  });

  test("sees the structures inside a library's that is opened", async () => {
    const files = group({
      "a.sml": "structure A = struct open Posix open IO val _ = FD.cloexec val _ = B.b end",
      "b.sml": "structure B = struct open TextIO val b = print (Int.toString 1) open StreamIO end",
      "c.sml": "structure FD = struct val () = raise Div end",
    });
    const exporting = files["main.cm"].replace("Group", "Library structure A");
    expect(await run({ ...files, "main.cm": exporting })).toBe("1");
  });

  test("gives a file the top level of those that it names in its own group", async () => {
    const sources = {
      "b.sml": "structure B = struct val b : t = A.a ++ 2 val () = print (Int.toString b) end",
      "a.sml": "infix ++ fun a ++ b = a - b : int type t = int structure A = struct val a = 5 end",
    };
    expect(await run(group(sources))).toBe("3");
    const indirect = group({ ...sources, "c.sml": "structure C = struct val c : t = B.b end" });
    expect(problems(indirect)).toHaveLength(1);
    const apart = { ...sources, "a.cm": "Group is a.sml" };
    expect(problems({ "main.cm": "Group is $/basis.cm a.cm b.sml", ...apart })).not.toEqual([]);
  });

  test.each([
    "fun f (x : B.t) = x",
    "fun f B.X = 1",
    "val x = let open B in X end",
    "datatype t = datatype B.t",
    "exception E = B.E",
    "structure C = F (B)",
    "structure C : S = struct datatype t = X end",
    "structure C : sig type t end where type t = B.t = struct type t = B.t end",
    "structure C : sig structure D : sig type t end end where D = B = struct structure D = B end",
    "local structure B = struct end in end val x = B.X",
    "structure B = struct end and C = B",
    "abstype u = U of B.t with val x = 1 end",
    "structure rec C : sig val x : B.t end = struct val x = B.X end",
  ])("heeds `%s`", (body) => {
    const files = group({
      "a.sml": `structure A = struct ${body} end`,
      "b.sml": "structure B = struct datatype t = X exception E end",
      "f.sml": "functor F (X : S) = X",
      "s.sml": "signature S = sig type t end",
    });
    expect(problems(files)).toEqual([]);
  });

  test.each([
    "structure A = struct open Outer val x = B.x end",
    "structure A = struct structure M = Make () open M val x = B.x end",
    "structure A = struct open Posix val x = Error.acces end",
    "structure A = struct val x = let open Outer in B.x end end",
    "functor G (include HAS_B) = struct val x = B.x end structure A = G (Outer)",
    "functor G (B : sig val x : int end) = struct val x = B.x end structure A = struct end",
    "signature T = sig include HAS_B val y : B.t end structure A = struct end",
    "signature T = HAS_B where type B.t = int structure A = struct end",
  ])("sees no cycle in `%s`", (text) => {
    const files = group({
      "b.sml": "structure B = A structure Error = A",
      "a.sml": text,
      "outer.sml": `signature HAS_B = sig structure B : sig type t val x : int end end
        structure Outer = struct structure B = struct type t = int val x = 1 end end
        functor Make () : HAS_B = Outer`,
    });
    expect(problems(files)).toEqual([]);
  });

  test("does not take a substructure that a signature hides", async () => {
    const files = group({
      "a.sml": "structure A = struct open Outer val () = print B.x end",
      "b.sml": 'structure B = struct val x = "file" end',
      "outer.sml":
        'structure Outer : sig end = struct structure B = struct val x = "hidden" end end',
    });
    expect(await run(files)).toBe("file");
  });

  test("may be a cycle, which is shown link by link, and can be a `rec` group", async () => {
    const member = (name: string, other: string) =>
      `structure ${name} :> sig val f : int -> string end = struct\n  fun f 0 = "${name}" | f n = ${other}.f (n - 1)\nend`;
    const sources = {
      "a.sml": member("A", "B"),
      "b.sml": member("B", "C"),
      "c.sml": member("C", "A"),
    };
    const main = "structure Main = struct val () = print (A.f 4) end";
    const checked = check(group({ "main.sml": main, ...sources }));
    expect(recordsOf(checked)).toMatchObject([{ code: "project-cycle", file: "a.sml", line: 2 }]);
    expect(checked.diagnostics[0]!.labels!.map(({ text }) => text)).toEqual([
      "a.sml needs structure `B`, from b.sml",
      "b.sml needs structure `C`, from c.sml",
      "c.sml needs structure `A`, from a.sml",
    ]);
    const advice = /`(.* rec .* end)`/.exec(rendered(checked))![1]!;
    expect(await run({ ...group({ "main.sml": main, "knot.mlb": advice }), ...sources })).toBe("B");
  });
});

describe("what a file sees", () => {
  test("includes what is inside a sealed structure of an .mlb file that it opens", () => {
    const files = {
      "main.cm": "Group is $/basis.cm lib.mlb a.sml",
      "lib.mlb": "lib.sml",
      "lib.sml": `signature S = sig structure In : sig type t end end
        structure Lib :> S = struct structure In = struct type t = {} end end`,
      "a.sml": "structure A = struct open Lib type t = In.t val n = List.length [1] end",
    };
    expect(problems(files)).toEqual([]);
  });

  test("is nothing of a file that it does not name, and the Basis only if it is listed", () => {
    const files = {
      "main.cm": "Group is a.sml b.sml",
      "a.sml": "infix ++ val x = 1 structure A = struct val y = length [x] end",
      "b.sml": "structure B = struct val ++ = 0\nval z = x\nval w = List.map end",
    };
    expect(problems(files)).toEqual(["b.sml:2 unbound-value", "b.sml:3 unbound-structure"]);
    expect(rendered(check(files))).toContain("List `$/basis.cm` in main.cm.");
  });

  test("of a name that it defines itself is the library's", async () => {
    const files = group({
      "a.sml": 'structure A = struct val () = print (List.second (List.rev ["a", "b"])) end',
      "list.sml": "structure List = struct open List fun second items = nth (items, 1) end",
    });
    expect(await run(files)).toBe("a");
  });

  test("is one copy of a library that it reaches by two routes", async () => {
    const files = {
      "main.cm": "Group is left.cm right.cm main.sml",
      "left.cm": "Library library(shared/s.cm) is shared/s.cm",
      "right.cm": "Library structure S is shared/../shared/s.cm",
      "shared/s.cm": "Library structure S is s.sml unused.sml",
      "shared/s.sml": says("S"),
      "shared/unused.sml": says("Unused", "val wrong = 1 + true"),
      "main.sml": says("Main", "open S"),
    };
    expect(await run(files)).toBe("S Main ");
    expect(problems(files, { forEditor: true })).toEqual(["shared/unused.sml:1 type-mismatch"]);
  });

  test("must have one definition, if it uses the name", () => {
    const files = (main: string) => ({
      "main.cm": "Library structure Main is one.cm two.cm main.sml",
      "one.cm": "Group is one.sml",
      "two.cm": "Group is two.sml",
      "one.sml": says("A"),
      "two.sml": says("A"),
      "main.sml": main,
    });
    expect(problems(files("structure Main = A"))).toEqual(["main.sml:1 duplicate-name"]);
    expect(problems(files(says("Main")))).toEqual([]);
    expect(problems(group({ "a.sml": says("A"), "b.sml": says("A") }))).toEqual([
      "b.sml:1 duplicate-name",
    ]);
  });
});

test.each([
  ["", "A B G "],
  ["source(-)", "A B "],
  ["source(c.sml) group(g.cm)", "C G "],
  ["(source(-) library(l.cm)) - structure A", "B L "],
  ["source(-) - structure A * structure B", "A B "],
  ["source(-) * (structure A structure Absent)", "A "],
  ["\n#if defined(structure L)\nstructure L\n#endif\n", "L "],
  ["\n#if defined(structure Absent)\nstructure Absent\n#endif\n", ""],
])("the export list `%s` runs %s", async (exports, output) => {
  const sources = Object.fromEntries(
    [..."abcgl"].map((name) => [`${name}.sml`, says(name.toUpperCase())]),
  );
  const files = {
    "main.cm": `Group ${exports} is a.sml b.sml c.sml (local) g.cm l.cm`,
    "g.cm": "Group is g.sml",
    "l.cm": "Library structure L is l.sml",
  };
  expect(await run({ ...files, ...sources })).toBe(output);
});

test.each([
  ["SMLNJ_VERSION > 109 andalso defined(NEW_CM) andalso defined (KNOT)", true],
  ["defined(NOTHING) orelse NOTHING <> 0 (* a comment *)", false],
  ["~7 div 2 = ~4 andalso ~7 mod 2 = 1 andalso 2 + 3 * 4 - 1 = 13", true],
  ["not 1 > 2 && !(1 == 2) && (1 != 1) = defined(NOTHING)", true],
  ["LEVEL >= 3 || 1 / 0 = 1", true],
  ["defined(structure List) andalso not defined(structure Later)", true],
])("the condition `%s` is %s", (condition, holds) => {
  const text = `Group is $/basis.cm\r\n#if 1 = 2\r\n# elif ${condition}\r\n#error yes\r\n#else\r\n#error no\r\n#endif\r\nlater.sml`;
  const compiler = compilerFor({ "main.cm": text, "later.sml": says("Later") });
  const { diagnostics } = compiler.check(["main.cm"], { cmVariables: { LEVEL: 3 } });
  expect(diagnostics).toMatchObject([{ code: "bad-description", message: holds ? "yes" : "no" }]);
});

describe("a member", () => {
  test("may start with an anchor, which `bind` sets for one library", async () => {
    const files = {
      "app/main.cm": `Group is $lib/one.cm (bind:(anchor:own value:$lib/x)) $/two.cm $own/b.sml
        $smlnj/smlnj-lib/smlnj-lib.cm $SMLNJ-BASIS/basis.cm ml-yacc-lib.cm main.sml`,
      "lib/one.cm": "Group is $own/a.sml",
      "lib/x/a.sml": says("A"),
      "mine/b.sml": says("B"),
      "second/two.cm": "Group is",
      "app/main.sml": says("Main", "open Atom Stream Unsafe"),
    };
    const pathVariables = { lib: "lib", own: "mine/", "two.cm": "second" };
    expect(await run(files, { pathVariables })).toBe("A B Main ");
  });

  test("is read by its class", async () => {
    const files: Files = {
      "main.cm": `Group is $/basis.cm a.txt : SML  src : suffix (sml)  b.src  "a folder" (c.sml member:(d class:sml))
        all  words : MLLex  $/mllex-tool.cm : tool  main.sml`,
      "a.txt": says("A"),
      "b.src": says("B"),
      "a folder/c.sml": says("C"),
      "a folder/d": says("D"),
      "all/e.sml": says("E"),
      "all/notes.txt": "not SML",
      words: "type lexresult = int fun eof () = 0\n%%\n%%\n[ ] => (100 * !yylineno + yypos);",
      "main.sml": says("Main", 'val () = print (Int.toString (Mlex.makeLexer (fn _ => " ") ()))'),
    };
    expect(await outputOf(withFolders(files), "main.cm")).toBe("A B C D E Main 102");
  });

  test("may differ from its file in case", () => {
    const files = {
      "main.cm": "Group is ir/a.sml",
      "main.mlb": "Ir/A.sml",
      "IR/a.sml": "structure A = struct end",
    };
    for (const entry of ["main.cm", "main.mlb"]) {
      expect(recordsOf(withFolders(files).check([entry]))).toMatchObject([{ code: "path-case" }]);
    }
  });

  test.each([
    ["Group is absent.sml a.sml", "unreadable-file"],
    ["Group is $nowhere/a.cm a.sml", "path-variable"],
    ["Group is $/no-such-lib.cm a.sml", "unknown-library"],
    ["Group is notes.txt a.sml", "file-kind"],
    ["Group is b.sml : cobol a.sml", "file-kind"],
    ["Group is main.cm a.sml", "project-cycle"],
    ["Library structure Absent is b.sml", "unbound-structure"],
    ["Library source(a.sml) is b.sml", "bad-description"],
    ["Group is b.pp : shell (target:b.sml rm %s) a.sml", "tool-not-run"],
    ["Group is b.sml script.sml", "unused-file"],
  ])("of `%s` gets one message", (text, code) => {
    const sources = {
      "a.sml": "structure A = B",
      "b.sml": "structure B = struct end",
      "script.sml": "val x = 1",
    };
    expect(problems({ "main.cm": text, ...sources })).toEqual([`main.cm:1 ${code}`]);
  });

  test("with a syntax error causes no other message", () => {
    const files = {
      "main.cm": "Library structure A structure B is a.sml b.sml",
      "a.sml": "structure A = B",
      "b.sml": "structure = B",
    };
    expect(problems(files)).toEqual(["b.sml:1 syntax-unexpected"]);
  });
});

function withFolders(files: Files): Compiler {
  const listFolder = (folder: string) => {
    const prefix = folder === "." ? "" : folder.replace(/\/?$/, "/");
    const inside = Object.keys(files).filter((path) => path.startsWith(prefix));
    return inside[0]
      ? [...new Set(inside.map((path) => path.slice(prefix.length).split("/")[0]!))]
      : undefined;
  };
  return new Compiler({ ...memoryHost(files), listFolder }, library);
}

test("the cache follows an edit that changes the order", async () => {
  const files: Files = group({
    "a.sml": says("A", "val x = 1"),
    "b.sml": says("B", "val x = A.x"),
    "c.sml": says("C"),
  });
  const store = storeIn(new Map());
  const elaborated = () => compilerFor(files, store).compile(["main.cm"]).elaborated;
  expect(elaborated()).toEqual(["a.sml", "b.sml", "c.sml"]);
  expect(elaborated()).toEqual([]);
  Object.assign(files, { "a.sml": says("A", "val x = B.x"), "b.sml": says("B", "val x = 2") });
  expect(elaborated()).toEqual(["b.sml", "a.sml"]);
  expect(await outputOf(compilerFor(files, store), "main.cm", { verify: false })).toBe("B A C ");
});

test("an editor's check stops at its file, and leaves out those that need it", () => {
  const files = group({ "a.sml": "structure A = B", "b.sml": says("B"), "c.sml": says("C") });
  const { elaborated } = compilerFor(files).check(["main.cm"], {
    stopAfter: "b.sml",
    inspect: true,
  });
  expect(elaborated).toEqual(["c.sml", "b.sml"]);
});

test("an ML Basis file and a script may both load a description, which runs once", async () => {
  const files = {
    "main.mlb": `${basis} lib.cm script.sml`,
    "lib.cm": "Library structure A is a.sml",
    "a.sml": says("A", "val x = 1"),
    "script.sml": `val ok = CM.make "lib.cm";\nif CM.make "$/smlnj-lib.cm" then print (Bool.toString ok) else ();
      print (Atom.toString (Atom.atom "!"));`,
  };
  expect(await run(files)).toBe("A true!");
  const own = 'structure CM = struct fun make name = print name end; CM.make "absent.cm";';
  expect(await run({ "own.sml": own })).toBe("absent.cm");
});

describe("at the prompt", () => {
  function start(files: Files) {
    const session = new Session(memoryHost(files), library);
    return (text: string) => session.prepare(text).run?.();
  }

  test("`CM.make` runs again only what has changed, and what needs that", () => {
    const files: Files = group({
      "count.sml": "structure Count = struct val runs = ref 0 end",
      "a.sml": "structure A = struct val () = Count.runs := !Count.runs + 1 end",
    });
    const answer = start(files);
    expect(answer('CM.make "main.cm";')).toBe("val it = true : bool");
    expect(answer('CM.make "main.cm"; !Count.runs;')).toBe("val it = 1 : int");
    files["a.sml"] += " (* edited *)";
    expect(answer('CM.make "main.cm"; !Count.runs;')).toBe("val it = 2 : int");
    files["count.sml"] = "structure Count = struct val runs = ref 10 end";
    expect(answer('CM.make "main.cm"; !Count.runs;')).toBe("val it = 11 : int");
    files["a.sml"] = "structure A = Absent";
    expect(answer('CM.make "main.cm";')).toBeUndefined();
  });

  test("`Control.Print` sets how much is shown", () => {
    const answer = start({});
    answer(
      "open Control.Print; printLength := 2; printDepth := 1; stringDepth := 3; intinfDepth := 4;",
    );
    expect(answer('([1], "abcd", IntInf.pow (10, 5));')).toMatch('val it = ([…], "abc"…, 1000…) :');
    expect(answer("[1, 2, 3];")).toBe("val it = [1, 2, …] : int list");
    expect(answer("printLength := 1000; List.tabulate (1000, fn n => n);")).toContain("998, 999]");
    answer("signatures := 0;");
    expect(answer("structure L = List;")).toBe("structure L : sig … end");
  });
});

test("a user's `SML_LIB` adds libraries to Knot's", async () => {
  const files = {
    "app/main.mlb": `${basis} $(SML_LIB)/mine/a.mlb $(SML_LIB)/smlnj-lib/Util/smlnj-lib.mlb main.sml`,
    "lib/mine/a.mlb": `${basis} $(SML_LIB)/other/b.sml`,
    "lib/other/b.sml": says("B"),
    "lib/basis/basis.mlb": "not Knot's",
    "app/main.sml": says("Main", "open B Atom"),
  };
  expect(await run(files, { pathVariables: { SML_LIB: "lib" } })).toBe("B Main ");
});
