/** Where messages, traces and names of generated code are shown. */
import { expect, test } from "vitest";
import { basis, compilerFor, problems, recordsOf, storeIn, type Files } from "./support.js";

const lexer = (action: string, declarations = "type lexresult = int fun eof () = 0") =>
  `${declarations}\n%%\n%%\na => (${action});`;

const check = (files: Files) =>
  compilerFor(files).check([Object.keys(files)[0]!], { inspect: true });

test("an error is shown where a line directive says", () => {
  const files = {
    "out/a.sml": 'val a = 1 (*#line 2.5 "../a.nw"*)val b = a ^ "x"\nval c = nothing',
    "a.nw": '<<a>>=\n    val b = a ^ "x"\nval c = nothing',
  };
  expect(recordsOf(check(files))).toMatchObject([
    { file: "a.nw", line: 2, column: 13 },
    { file: "a.nw", line: 3, column: 9, endColumn: 16 },
  ]);
});

test("a place in an absent file is given too, except to an editor", () => {
  const compiler = compilerFor({ "a.sml": '(*#line 40.1 "gone.nw"*)\nval c = nothing' });
  expect(recordsOf(compiler.check(["a.sml"]))).toMatchObject([
    { file: "gone.nw", line: 41, column: 9 },
  ]);
  expect(compiler.check(["a.sml"], { forEditor: true }).diagnostics).toMatchObject([
    { span: { file: "a.sml" }, note: expect.stringContaining("gone.nw:41:9") },
  ]);
});

test("a program's source map names the specification", () => {
  const declarations =
    "type lexresult = int fun eof () = 0 fun f n = if n < 2 then n else f (n - 1) + f (n - 2)";
  const compiler = compilerFor({
    "a.lex": lexer("f yypos", declarations),
    "b.sml": "val _ = Mlex.makeLexer (fn _ => CommandLine.name ()) ()",
  });
  const { mappings } = compiler.compile(["a.lex", "b.sml"], { output: { sourceMap: true } });
  expect(mappings!.map(({ span }) => span?.file)).toContain("a.lex");
});

test("what the generated code lacks is reported once, in a file that exists", () => {
  expect(problems({ "a.lex": lexer("1", "type lexresult = int") })).toEqual([
    "a.lex:2 unbound-value",
  ]);
  const grammar =
    "%%\n%name A %pos int %eop E %term E | F\n%nonterm s of absent\n%%\ns : (1) | F (2)";
  const library = "$(SML_LIB)/mlyacc-lib/mlyacc-lib.mlb";
  expect(problems({ "a.mlb": `${basis} ${library} a.grm`, "a.grm": grammar })).toEqual([
    "a.grm:3 unbound-type",
  ]);
  expect(problems({ "a.mlb": `${basis}\na.grm`, "a.grm": grammar })[0]).toBe(
    "a.mlb:2 unbound-signature",
  );
});

test("generated code causes no warning of its own", () => {
  const files = {
    "a.mlb": `${basis} ann "warnUnused true" "forceUsed" in a.lex end`,
    "a.lex": lexer("1"),
  };
  expect(problems(files)).toEqual([]);
});

test("a lexer that is listed but absent counts from 0, as MLton's do", () => {
  const files = { "a.mlb": `${basis} a.lex.sml`, "a.lex": lexer("yypos") };
  expect(check(files).files("a.lex.sml")!.text).toContain("val yygone0 = ~1");
  expect(problems({ ...files, "a.lex.sml": "val present = nothing" })).toEqual([
    "a.lex.sml:1 unbound-value",
  ]);
});

test("an edit to a specification is seen through the cache", () => {
  const files: Files = { "a.mlb": `${basis} a.lex`, "a.lex": lexer("1") };
  const store = storeIn(new Map());
  const checked = () => compilerFor(files, store).check(["a.mlb"]);
  expect([checked().elaborated, checked().elaborated]).toEqual([["a.lex.sml"], []]);
  files["a.lex"] = lexer("true");
  expect(recordsOf(checked())).toMatchObject([{ file: "a.lex", line: 4 }]);
});

test("an editor finds the names of an action in the specification", () => {
  const text = lexer("eof () + size yytext");
  const occurrences = check({ "a.lex": text }).inspection.occurrences();
  expect(new Set(occurrences.map(({ span }) => span.file))).toEqual(new Set(["a.lex"]));
  expect(occurrences.find(({ span }) => span.start === text.lastIndexOf("eof"))).toMatchObject({
    declaration: { file: "a.lex", start: text.indexOf("eof") },
  });
});
