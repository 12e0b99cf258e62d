import { findUsePhrases, nestingLimit, parseProgram, successorML } from "@knotml/syntax";
import { describe, expect, test } from "vitest";
import { codes, parse, reprint, tree } from "./support.js";

describe("a phrase means what its parenthesised form does", () => {
  test.each([
    ["a + b * c - d", "(a + (b * c)) - d"],
    ["a :: b @ c", "a :: (b @ c)"],
    ["f x y + g z", "((f x) y) + (g z)"],
    ["a orelse b andalso c : t", "a orelse (b andalso (c : t))"],
    ["a andalso if b then c else d orelse e", "a andalso (if b then c else (d orelse e))"],
    ["raise a handle _ => b", "raise (a handle _ => b)"],
    ["a orelse b handle _ => c", "(a orelse b) handle _ => c"],
    ["fn a => fn b => c | d => e", "fn a => (fn b => c | d => e)"],
    ["fn x as y :: z : t => x", "fn x as ((y :: z) : t) => x"],
    ["fn x :: rest as _ :: _ => x", "fn x :: (rest as (_ :: _)) => x"],
    ["x : a * b list -> c -> d", "x : (a * (b list)) -> (c -> d)"],
    ["f F(A)(B).x (y)", "(f (F(A)(B).x)) y"],
    ["f (1, 2) (A).x", "f (1, 2) ((A).x)"],
    ["x : int F(A).t list", "x : ((int) F(A).t) list"],
    ["fn {a, b : t as c} => a", "fn {a = a, b = b : t as c} => a"],
    ["fun x + y = x", "fun op + (x, y) = x"],
    ["fun (f o g) x = x", "fun op o (f, g) x = x"],
    ["fun (x :: _) @ (y) = x", "fun op @ (x :: _, y) = x"],
    ["val eq = op = datatype t = T", "val eq = (op =) datatype t = T"],
    ["functor F (X : S) :> R = X", "functor F (X : S) = (X :> R)"],
    ["structure A = F (val x = 1)", "structure A = F (struct val x = 1 end)"],
    ["structure A = rec (X : S) M :> T", "structure A = rec (X : S) (M :> T)"],
  ])("%s", (text, explicit) => expect(tree(text)).toEqual(tree(explicit)));
});

test("the printer writes only the parentheses that are needed", () => {
  expect(reprint("val x = ((a - (b - c)) + (f (g y)))")).toBe("val x = a - (b - c) + f (g y);\n");
});

describe("fixity", () => {
  const isInfix = (text: string) =>
    tree(`${text}; a ++ b`).phrases.at(-1).declarations[0].expression.infix;

  test.each([
    ["infix ++", true],
    ["infix ++ nonfix ++", false],
    ["local in infix ++ end", true],
    ["local infix ++ in end", false],
    ["abstype t = T with infix ++ end", true],
    ["val _ = let infix ++ in 1 end", false],
    ["structure A = struct infix ++ end", false],
    ["structure A = F (infix ++)", false],
  ])("after %s", (text, expected) => expect(isInfix(text)).toBe(expected));

  test("flows from one file to the next", () => {
    const { fixities } = parse("local infix 1 hidden in infixr 3 ++ end nonfix +");
    expect([...fixities.keys()]).toEqual(["++", "+"]);
    expect(tree("a ++ b ++ c", "b.sml", { fixities })).toEqual(
      tree("a ++ (b ++ c)", "b.sml", { fixities }),
    );
    expect(codes("fn a ++ b => a", "b.sml", { fixities })).toEqual([]);
  });
});

describe("constants", () => {
  const constant = (text: string) =>
    tree(text, "a.knot").phrases[0].declarations[0].expression.constant;

  test.each([
    ["~0x1F", { tag: "Int", value: "-31n" }],
    ["123456789012345678901", { tag: "Int", value: "123456789012345678901n" }],
    ["0wxff", { tag: "Word", value: "255n" }],
    ["0wb1_01", { tag: "Word", value: "5n" }],
    ["~1.5E~3", { tag: "Real", text: "-1.5e-3" }],
    ['#"\\^A"', { tag: "Char", code: 1 }],
    ['"a\\ \r\n \\\\065\\u0042\\t"', { tag: "String", value: "aAB\t" }],
    ['"é😀"', { tag: "String", value: "\xc3\xa9\xf0\x9f\x98\x80" }],
  ])("%s", (text, expected) => expect(constant(text)).toEqual(expected));

  test("a Latin-1 file keeps its bytes", () => {
    const { program } = parseProgram({ name: "a.sml", text: '"é"', encoding: "latin1" });
    expect(program.phrases[0]?.declarations[0]).toMatchObject({
      expression: { constant: { value: "\xe9" } },
    });
  });

  test("SML splits what only Successor ML reads as one number", () => {
    expect(tree("f 0b1 1e 0wx")).toEqual(tree("f 0 b1 1 e 0 wx"));
  });
});

test("a byte-order mark, a #! line, CRLF, form feeds and any comment are passed over", () => {
  expect(tree('\ufeff#!/usr/bin/env knot\r\n\f(* é (* " *) *)val x =\r\n\t1')).toEqual(
    tree("val x = 1"),
  );
});

test("SML loses no identifier", () => {
  const text = "fun pack module unpack _import = packtype (->> :>>)";
  expect(codes(text)).toEqual([]);
  expect(codes(text, "a.knot")).not.toEqual([]);
  expect(codes("val x = M.pack op unpack", "a.knot")).toEqual([]);
});

describe("each feature of Successor ML needs its flag, but not in Knot", () => {
  const samples: Record<string, string> = {
    allowDoDecls: "do f ()",
    allowExtendedNumConsts: "val x = 1_000",
    allowLineComments: "val x = 1 (*) remark",
    allowOptBar: "datatype t = | A",
    allowOptSemicolon: "val x = (1; 2;)",
    allowOrPats: "val f = fn A | B => 1",
    allowRecordPunExps: "val r = {a, b}",
    allowSigWithtype: "signature S = sig datatype t = T withtype u = t end",
    allowVectorExps: "val v = #[1]",
    allowVectorPats: "val #[x] = v",
  };
  test.each(successorML)("%s", (extension) => {
    const text = samples[extension]!;
    const others = successorML.filter((other) => other !== extension);
    expect(codes(text, "a.sml", { extensions: others })).not.toEqual([]);
    expect(codes(text, "a.sml", { extensions: [extension] })).toEqual([]);
    expect(codes(text, "a.knot")).toEqual([]);
  });
});

describe("size", () => {
  test.each([
    ["a list", `[${"1, ".repeat(50_000)}1]`],
    ["a sequence", `(${"1; ".repeat(50_000)}1)`],
    ["operators", `${"1 :: ".repeat(50_000)}nil`],
    ["else if", `${"if a then b else ".repeat(50_000)}c`],
  ])("%s takes no stack", (_, text) => expect(codes(text)).toEqual([]));

  test("nesting past the limit is one error", () => {
    expect(codes("(".repeat(nestingLimit + 1))).toEqual(["syntax-nesting"]);
  });
});

test("`use` is found only as a whole phrase at the top level", () => {
  const text = `use "a.sml"; val x = (1; use "no"; 2); f use "no"; app use ["b", "c"];
    val _ = use ("é"); local val y = 1; val _ = use "no"; in end`;
  const paths = findUsePhrases({ name: "a.sml", text }).map((use) =>
    use.paths.map((path) => path.text),
  );
  expect(paths).toEqual([["a.sml"], ["b", "c"], ["é"]]);
});
