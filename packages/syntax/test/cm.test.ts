import { findLineDirectives, findMakePhrases, parseDescription } from "@knotml/syntax";
import { expect, test } from "vitest";

const parse = (text: string) => parseDescription({ name: "a.cm", text });

const withoutSpans = (tree: unknown) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) => {
      if (key === "span" || key === "isNative") return undefined;
      return typeof value === "bigint" ? Number(value) : (value?.text ?? value);
    }),
  );

test("a description has exports, members, classes and options", () => {
  const { description } = parse(`(* a (* nested *) comment *) privilege (wrapped)
    LIBRARY (1.2) structure is source(-) - functor F * (signature ++ library($/a.cm))
    is a-b.sml "is" : sml (local) b.cm (bind:(anchor:x value:../y))`);
  const symbol = (keyword: string, name: string) => ({ tag: "Symbol", keyword, name });
  expect(withoutSpans(description)).toMatchObject({
    keyword: "library",
    exports: [
      symbol("structure", "is"),
      {
        tag: "Difference",
        parts: [
          { by: "source" },
          {
            tag: "Intersection",
            parts: [
              symbol("functor", "F"),
              { parts: [symbol("signature", "++"), { path: "$/a.cm" }] },
            ],
          },
        ],
      },
    ],
    members: [
      { path: "a-b.sml" },
      { path: "is", toolClass: "sml", options: [{ name: "local" }] },
      {
        options: [{ name: "bind", options: [{ name: "anchor" }, { options: [{ name: "../y" }] }] }],
      },
    ],
  });
});

test("a group's owner is no export list", () => {
  expect(parse("Group (lib.cm) is").description).toMatchObject({ exports: undefined });
  expect(parse("Group (structure A) is").description?.exports).toHaveLength(1);
});

test.each([
  ["", "expected `Group` or `Library`, found the end of the file"],
  ["a.sml b.sml", "expected `Group` or `Library`, found `a`"],
  ["Group a.sml", "expected an export, such as `structure A`, or `is`, found `a`"],
  ["Library structure", "expected the name of a structure, found the end of the file"],
  ["Group is a.sml (local", "expected an option, or `)`, found the end of the file"],
  ["Group is a\\b.sml", "expected a member, found `\\`"],
  ["Group is (* a.sml", "this comment never ends"],
  ["Group is\n#if 1 = 1\na.sml", "this `#if` has no `#endif`"],
  ["Group is\n#endif", "expected a member, found `#endif`"],
  ["Group is\n#if NEW_CM\n#endif", "expected a truth value, found a number"],
  ["Group is\n#if 1 + defined(A) > 1\n#endif", "expected a number, found a truth value"],
  ["Group is\n#if 1 <\n2\n#endif", "expected a number or a condition, found the end of the line"],
  ["Group is\n#if 1 < 2\n#else a.sml\n#endif", "expected the end of the line, found `a`"],
  [`Group is\n#if ${"(".repeat(99_999)}`, "this nests more than 500 deep"],
  [`Group is\n#if 1${" + 1".repeat(99_999)}`, "this nests more than 500 deep"],
  [`Group is${"\n#if 1 = 1".repeat(99_999)}`, "this nests more than 500 deep"],
  [`Library ${"(".repeat(99_999)}`, "this nests more than 500 deep"],
  [`Group is a ${"(a:".repeat(99_999)}`, "this nests more than 500 deep"],
])("a faulty description gets one message: %#", (text, message) => {
  expect(parse(text)).toMatchObject({ description: undefined, diagnostics: [{ message }] });
});

test("only a `CM.make` that its phrase starts with is followed", () => {
  const text = `CM.make "a"; val ok = CM.autoload ("b"); if not (CM.make "c") then () else ();
    fun again () = CM.make "d"; if x then CM.make "e" else false; CM.make name;`;
  const calls = findMakePhrases({ name: "a.sml", text }).map(({ call }) =>
    text.slice(call.start, call.end),
  );
  expect(calls).toEqual(['CM.make "a"', 'CM.autoload ("b")', 'CM.make "c"']);
});

test("a line directive keeps the file of the one before, and is none inside a string", () => {
  const text = `(*#line 3*) (*#line 4.2 "a\\042b" *) "(*#line 5*)" (*#line x*) (*#line 6.1*)`;
  expect(findLineDirectives({ name: "a.sml", text })).toMatchObject([
    { line: 3, column: 1, file: undefined },
    { line: 4, column: 2, file: "a*b" },
    { line: 6, file: "a*b" },
  ]);
});
