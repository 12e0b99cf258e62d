import { UnreadableFile } from "@knotml/compiler";
import { describe, expect, test } from "vitest";
import { basis, compilerFor, problems, recordsOf, rendered, run } from "./support.js";

describe("a faulty project gets one error, at the line that names the cause", () => {
  const user = { "user.sml": "val x = Lost.x fun f (a ++ b) = a" };

  test.each([
    ["absent.sml", "unreadable-file"],
    ["absent.mlb", "unreadable-file"],
    ["rec absent.sml end", "unreadable-file"],
    ["$(SML_LIB)/mlrisc-lib/MLRISC.mlb", "unknown-library"],
    ["$(SML_LIB)/basis/primitive.mlb", "unknown-library"],
    ["$(SML_LIB)/basis/library.mlb", "unknown-library"],
    ["$(SML_LIB)/basis/extensions/../support.mlb", "unknown-library"],
    ["$(SML_LIB)/basis/list/list.sig", "unknown-library"],
    ["rec $(SML_LIB)/basis/list/list.sig end", "unknown-library"],
    ["$(NOWHERE)/a.sml", "path-variable"],
    ["$(LOOP)/a.sml", "path-variable"],
    ["notes.txt", "file-kind"],
    ["rec main.mlb end", "file-kind"],
    ["./main.mlb", "project-cycle"],
  ])("%s", (line, code) => {
    const files = { "main.mlb": `${basis}\n${line}\nuser.sml`, ...user };
    expect(problems(files, { pathVariables: { LOOP: "a/$(LOOP)" } })).toEqual([
      `main.mlb:2 ${code}`,
    ]);
  });

  test.each([
    ["open B", "unbound-basis"],
    ["functor List", "unbound-functor"],
    ["structure A = List and A = Int", "duplicate-name"],
  ])("%s", (line, code) => {
    expect(problems({ "main.mlb": `${basis}\n${line}` })).toEqual([`main.mlb:2 ${code}`]);
  });

  test("a cycle shows each link", () => {
    const files = { "a.mlb": "lib/b.mlb", "lib/b.mlb": "\n../a.mlb" };
    expect(rendered(compilerFor(files).check(["a.mlb"]))).toMatch(
      /a\.mlb includes itself\n +--> lib\/b\.mlb:2:1[^]*--> a\.mlb:1:1[^]*brings in lib\/b\.mlb/,
    );
  });
});

test("an entry that cannot be read is no diagnostic, since it has no place", () => {
  expect(() => compilerFor({}).check(["absent.sml"])).toThrow(UnreadableFile);
});

test("path variables may name folders and each other", async () => {
  const files = {
    "main.mlb": "$(MLTON_ROOT)/basis/basis.mlb $(LIB)/hi-$(TARGET_ARCH).sml",
    "vendor/v2/hi-js.sml": 'val () = print "hi"',
  };
  expect(await run(files, { pathVariables: { LIB: "vendor/$(V)", V: "v2" } })).toBe("hi");
});

test("a project starts without the Basis, and nobody sees its primitives", () => {
  expect(problems({ "main.mlb": "a.sml", "a.sml": "val l = List.nil" })).toEqual([
    "a.sml:1 unbound-structure",
  ]);
  expect(problems({ "a.sml": "open Primitive" })).toEqual(["a.sml:1 unbound-structure"]);
});

test("fixity follows the scopes of a project, and a file may be listed twice", async () => {
  const files = {
    "main.mlb": `${basis} local fix.sml in infix.sml infix.sml end prefix.sml`,
    "fix.sml": "infix ++",
    "infix.sml": 'fun a ++ b = a ^ b val () = print ("a" ++ "b")',
    "prefix.sml": 'val () = print (++ ("c", "d"))',
  };
  expect(await run(files)).toBe("ababcd");
});

describe("annotations", () => {
  const under = (annotation: string, text: string) =>
    recordsOf(
      compilerFor({ "main.mlb": `${basis} ann "${annotation}" in a.sml end`, "a.sml": text }).check(
        ["main.mlb"],
      ),
    ).map(({ severity, code }) => `${severity} ${code}`);

  test.each([
    ["nonexhaustiveMatch ignore", "fun f 0 = 0", []],
    ["nonexhaustiveMatch error", "fun f 0 = 0", ["error inexhaustive-match"]],
    [
      "nonexhaustiveMatch error",
      "fun f l = let val [x] = l in x end",
      ["warning inexhaustive-binding"],
    ],
    ["nonexhaustiveBind error", "val [x] = [1]", []],
    [
      "nonexhaustiveBind error",
      "functor F () = struct val [x] = [1] end",
      ["error inexhaustive-binding"],
    ],
    ["nonexhaustiveBind ignore", "fun f l = let val [x] = l in x end", []],
    ["mlton: redundantMatch ignore", "fun f _ = 0 | f 1 = 1", []],
    ["allowSuccessorML true", "do ()", []],
    ["allowOrPats true", "do ()", ["error syntax-extension"]],
    ["warnUnused true", "", []],
    ["mlkit: anything", "", []],
    ["frobnicate true", "", ["warning unknown-annotation"]],
    ["allowOrPats perhaps", "", ["warning unknown-annotation"]],
  ])("%s on `%s`", (annotation, text, expected) =>
    expect(under(annotation, text)).toEqual(expected),
  );

  test("do not reach into another project file, as the option does", () => {
    const files = {
      "main.mlb": 'ann "allowDoDecls true" in b.mlb end',
      "b.mlb": "a.sml",
      "a.sml": "do ()",
    };
    expect(problems(files)).toEqual(["a.sml:1 syntax-extension"]);
    expect(problems(files, { successorML: true })).toEqual([]);
  });
});

describe("use", () => {
  test("looks beside the file and then in the current folder, and brings fixities", async () => {
    const files = {
      "src/main.sml": 'val a = "a"; use "near.sml"; use "far.sml"; val () = print (b ++ c);',
      "src/near.sml": 'infix ++ fun x ++ y = x ^ y val b = a ^ "b"',
      "near.sml": "this is never read",
      "far.sml": 'val c = "c"',
    };
    expect(await run(files)).toBe("abc");
  });

  test("is an ordinary name once the program binds it", async () => {
    expect(await run({ "a.sml": 'val use = print; use "a.sml";' })).toBe("a.sml");
  });

  test("reports a missing file and a cycle", () => {
    expect(problems({ "a.sml": '\nuse "b.sml"; val x = y' })).toEqual(["a.sml:2 unreadable-file"]);
    expect(problems({ "a.sml": 'use "b.sml";', "b.sml": 'use "a.sml";' })).toEqual([
      "b.sml:1 project-cycle",
    ]);
  });
});

describe("an error makes no noise after it", () => {
  const project = (a: string, b: string) =>
    problems({ "main.mlb": `${basis} a.sml b.sml`, "a.sml": a, "b.sml": b });

  test("a type error leaves later files their own errors", () => {
    expect(project('val x = 1 + "a" val y = nope', "val z = y 1\nval w = not 1")).toEqual([
      "a.sml:1 type-mismatch",
      "a.sml:1 unbound-value",
      "b.sml:2 type-mismatch",
    ]);
  });

  test("after a syntax error, only syntax errors are certain", () => {
    expect(project("val w = not 1\nfun f x = (x\nval y = f 1", "val z = f 2\nval = ")).toEqual([
      "a.sml:1 type-mismatch",
      "a.sml:2 syntax-unexpected",
      "b.sml:2 syntax-unexpected",
    ]);
  });

  test("a failed `open` may have hidden any name", () => {
    expect(project("open Lost", "val z = found")).toEqual(["a.sml:1 unbound-structure"]);
  });
});

test("a message can show a line of the Basis", () => {
  const text = "structure S : BOOL = struct end";
  expect(rendered(compilerFor({ "a.sml": text }).check(["a.sml"]))).toMatch(
    /--> \$\(SML_LIB\)\/basis\/.*:\d+:\d+\n/,
  );
});

test("an editor can stop after the file that it shows", () => {
  const files = {
    "main.mlb": `${basis} local a.sml b.sml in structure B end absent.sml`,
    "a.sml": "val x = nope",
    "b.sml": "structure B = Nope",
  };
  const checked = compilerFor(files).check(["main.mlb"], { stopAfter: "a.sml" });
  expect(checked.elaborated).toEqual(["a.sml"]);
  expect(recordsOf(checked).map(({ file }) => file)).toEqual(["a.sml"]);
});
