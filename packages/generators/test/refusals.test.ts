import { generateLexer, generateParser } from "@knotml/generators";
import { describe, expect, test } from "vitest";
import { generate, grammar, lexer, messagesOf } from "./support.js";

const symbols = "%term A | EOF %nonterm s";

test.each([
  [{ name: "a.lex", text: "" }, "expected `%%` after the user's declarations"],
  [{ name: "a.grm", text: "(* %% " }, "this comment never ends"],
  [lexer(""), "expected a rule, found the end of the file"],
  [lexer("a => (1)"), "expected `;` after the action"],
  [lexer("a => 1;"), "expected an action, in parentheses, found `1`"],
  [lexer("a => (f (1);"), "this `(` is never closed"],
  [lexer('a => (print ");\n'), "this string never ends"],
  [lexer('"a => (1);\n'), "this string never ends"],
  [lexer("[a=>(1);"), "this `[` is never closed"],
  [lexer("a/b => (1);"), "`/` asks for lookahead"],
  [lexer("a| => (1);"), "expected a regular expression, found `=`"],
  [lexer("\\12 => (1);"), "a numeric escape has three decimal digits"],
  [lexer("a{3,2} => (1);"), "this range runs backwards"],
  [lexer("[à-ü] => (1);"), "each end of a range must be one byte"],
  [lexer("a => (1);", "d = [0-9]"), "expected `;` after this definition, found `%%`"],
  [lexer("a => (1);", "%let d = a;"), "ML-Lex has no command `%let`"],
  [grammar(symbols, "s : A ();"), "expected a rule, found `;`"],
  [grammar(symbols, "s : A | ()"), "expected an action, in parentheses, found `|`"],
  [grammar("%term A of 'a list", "s : ()"), "expected a type"],
  [grammar("%token A", "s : ()"), "ML-Yacc has no declaration `%token`"],
  [grammar(`${symbols} %subst A EOF`, "s : ()"), "expected `for`"],
])("a syntax error is named: %#", (file, message) => {
  expect(messagesOf(file)).toEqual([expect.stringContaining(message)]);
  expect(generate(file).files).toEqual([]);
});

describe("a specification beyond the limits is refused", () => {
  const count = (length: number) => Array.from({ length }, (_, index) => index);
  const doubling = count(60).map((n) => `d${n + 1} = {d${n}}{d${n}};`);
  /** Ukkonen's family, whose parsers have exponentially many states. */
  const exponential = grammar(
    `%term EOF | ${count(18)
      .map((n) => `A${n} | B${n}`)
      .join(" | ")}
     %nonterm s | ${count(18)
       .map((n) => `x${n}`)
       .join(" | ")}`,
    count(18)
      .map((n) => {
        const others = count(18).flatMap((m) => (m === n ? [] : `| A${m} x${n} ()`));
        return `s : x${n} ()\nx${n} : B${n} () ${others.join(" ")}`;
      })
      .join("\n"),
  );

  test.each([
    ["states", lexer("[ab]*a[ab]{30} => (1);")],
    ["repetitions", lexer("(a{1000}){99999999999999999999999} => (1);")],
    ["definitions", lexer("{d60} => (1);", `d0 = a; ${doubling.join(" ")}`)],
    ["parentheses", lexer(`${"(".repeat(50_000)}a => (1);`)],
    ["operators", lexer(`a${"*".repeat(50_000)} => (1);`)],
    ["types", grammar(`%pos ${"(".repeat(50_000)}`, "")],
    ["parser states", exponential],
  ])("%s", (_, file) => {
    expect(generate(file).diagnostics).toMatchObject([{ code: "specification-too-large" }]);
  });
});

test("parentheses and `%%` in the strings and comments of code do not count", () => {
  const code = `(f #")" "\\"(" (* ) " (* ( *) *) "\\^\\" "a\\ \n \\)" (*) ) \n)`;
  const { files, diagnostics } = generateLexer({
    name: "a.lex",
    text: `val s = "%%" (* %% *)\n%%\n%%\n(* a comment *) a => ${code};`,
  });
  expect(diagnostics).toEqual([]);
  expect(files[0]!.text).toContain(`(*#line 4.22 "a.lex"*)${code}`);
});

test("a file's name stays inside its comment", () => {
  const { files } = generateLexer({ ...lexer("a => (1);"), name: 'dir/(*"\n*).lex' });
  expect(files[0]!.text).toContain('"(\\042\\034\\010\\042).lex"*)(1)');
});

test("a specification in Latin-1 keeps its bytes", () => {
  const text = (file: object) => generateLexer({ ...lexer(""), ...file }).files[0]!.text;
  const latin1 = text({ ...lexer('é => ("é");'), encoding: "latin1" });
  const escaped = text(lexer('\\233 => ("\\233");'));
  expect(latin1.replace(/#line \S+/g, "")).toBe(escaped.replace(/#line \S+/g, ""));
});

test("a description lists the conflicts and the states", () => {
  const rules = "s : e ()\ne : e A e () | ()";
  const { verbose, describe } = generateParser(grammar(`${symbols} | e %verbose`, rules));
  expect(verbose).toBe(true);
  expect(describe()).toMatch(/^1 shift\/reduce conflict\n/);
  expect(describe()).toContain(`error: state 4: shift/reduce conflict (shift A, reduce by rule 1)

state 4:

\te : e . A e
\te : e A e .  (rule 1)

\tA\tshift 3

\t.\treduce by rule 1
`);
});
