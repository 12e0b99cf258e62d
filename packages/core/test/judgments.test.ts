/** The judgments as functions, the builders, and the phrases that ask for the same. */
import * as api from "@knotml/core";
import { cons, core, entries, kinds, patterns, terms } from "@knotml/core";
import { transcript, type Result } from "@knotml/source";
import { expect, test } from "vitest";

function succeed<Value>(result: Result<Value>): Value {
  if (result.ok) return result.value;
  throw new Error(result.diagnostic.message);
}

const con = (text: string) => succeed(api.parseCon(text));
const kind = (text: string) => succeed(api.parseKind(text));
const context = [
  entries.assume("F", kind("T → T")),
  entries.assume("G", kind("S(F : T → T)")),
  entries.assumeValue("x", con("G int")),
];

test("a relation is true or false, and ill-formed input is an error", () => {
  const [identity, constant] = [con("λa. a"), con("λa. unit")];
  const answers = [
    api.equivalent([], identity, constant, kind("S(unit) → T")),
    api.equivalent([], identity, constant, kind("T → T")),
    api.equivalent(context, con("G int"), con("F int")),
    api.subkind([], kind("Πa. S(a)"), kind("T → T")),
    api.subkind([], kind("T → T"), kind("Πa. S(a)")),
    api.equivalentKinds(context, kind("S(G : T → T)"), kind("Πa. S(F a)")),
    api.hasKind([], identity, kind("T")),
  ];
  expect(answers.map(succeed)).toEqual([true, false, true, true, false, true, false]);
  expect(api.equivalent([], con("a"), cons.int).ok).toBe(false);
  expect(api.equivalent([], identity, cons.int).ok).toBe(false);
});

test("principal kinds, normal forms and types are trees", () => {
  expect([
    api.printKind(succeed(api.principalKind(context, con("G")))),
    api.printCon(succeed(api.normalise(context, con("G")))),
    api.printCon(succeed(api.normalise([], con("λa. a"), kind("S(unit) → T")))),
    api.printCon(succeed(api.typeOf(context, succeed(api.parseTerm("(x, true)"))))),
  ]).toMatchInlineSnapshot(`
    [
      "Πa:T. S(F a)",
      "λa. F a",
      "λa:S(unit). unit",
      "F int × bool",
    ]
  `);
});

test("each builder makes the form that its text does", () => {
  const { int, unit, variable } = cons;
  const [a, x, one] = [variable("a"), terms.variable("x"), terms.literal(1)];
  const nat = cons.mu("a", kinds.type, cons.sum({ zero: unit, succ: a }));
  const texts = [
    ...[
      kinds.pi("a", kinds.type, kinds.singleton(a)),
      kinds.sigma("a", kinds.type, kinds.arrow(kinds.unit, kinds.singleton(a, kinds.type))),
      kinds.record({ t: kinds.type }),
    ].map((tree) => [api.printKind(tree), api.printKind(kind(api.printKind(tree)))]),
    ...[
      nat,
      cons.forall("a", kinds.type, cons.arrow(cons.list(a), cons.product([a, cons.bool]))),
      cons.exists("a", kinds.type, cons.coercion(a, cons.maybe(cons.base("string")))),
      cons.let("a", int, cons.project(cons.record({ t: a }), "t")),
    ].map((tree) => [api.printCon(tree), api.printCon(con(api.printCon(tree)))]),
  ];
  for (const [built, parsed] of texts) expect(parsed).toBe(built);

  const choice = cons.sum({ some: int, none: unit });
  const hidden = terms.pack(int, one, cons.exists("a", kinds.type, a));
  const fault = terms.variable("E");
  const programs = [
    terms.apply(
      terms.typeApply(terms.typeLambda("a", kinds.type, terms.lambda("x", a, x)), int),
      one,
    ),
    terms.if(terms.literal(true), terms.select(terms.record([one, one]), "1"), one),
    terms.primitive("int_add", [], one, one),
    terms.match(terms.inject(choice, "some", one), [
      patterns.inject("some", patterns.bind("x")),
      x,
    ]),
    terms.match(terms.list(int, one), [patterns.or(patterns.list(), patterns.wildcard), one]),
    terms.let(
      [entries.destructure(patterns.vector(patterns.bind("x")), terms.vector(int, one))],
      x,
    ),
    terms.let([entries.open("a", "x", hidden), entries.type("b", a)], one),
    terms.let(
      [entries.value("E", terms.newTag(int, "E"))],
      terms.handle(terms.raise(int, terms.tagged(fault, one)), "x", one),
    ),
    terms.let([entries.letrec({ variable: "x", type: int, term: one })], x),
    terms.rec("x", int, terms.if(terms.literal(true), one, terms.fetch(x))),
  ];
  for (const term of programs) {
    expect(api.printCon(succeed(api.typeOf([], term)))).toBe("int");
    expect(transcript(core, api.printTerm(term))).toMatch(/^- : int = \d\n$/);
  }
});

test("phrases ask for kinds and normal forms, and what is assumed does not run", () => {
  const text = `check λa. a × bool : ?; check (λa. a × a) int ≡ ?; assume F : S(list : T → T);
    check F int ≡ list int; assume val f : int → bool; val y = f 1; y; type nat = μa. Σ{Z: unit, S: a}`;
  expect(transcript(core, text)).toMatchInlineSnapshot(`
    "⊢ λa. a × bool : Πa:T. S(a × bool)
    ⊢ (λa. a × a) int ≡ int × int
    type F : S(list : T → T)
    ⊢ F int ≡ list int : T
    f : int → bool
    y : bool
    - : bool
    type nat : S(μa. Σ{Z: unit, S: a})
    "
  `);
});

test("a derivation shows the context, and the sides as they were written", () => {
  const text = "check λa. a ≡ λa. unit : S(unit) → T";
  expect(transcript(core, text, { derive: true })).toContain("a : S(unit) ⊢ a ≡ unit");
  expect(transcript(core, "λx:bool. x", { derive: true })).not.toContain("Σ{");
});
