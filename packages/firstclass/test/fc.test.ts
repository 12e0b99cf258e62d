/** The checker of Fc, on programs that the elaborator would never write. */
import { checkFc, firstclass, type Fc } from "@knotml/firstclass";
import { expect, test } from "vitest";

const int: Fc.Type = { tag: "Base", name: "int" };
const bool: Fc.Type = { tag: "Base", name: "bool" };
const a: Fc.Type = { tag: "Variable", name: "a" };
const b: Fc.Type = { tag: "Variable", name: "b" };
const binder = (binder: "∀" | "∃" | "λ", name: string, body: Fc.Type): Fc.Type => ({
  tag: "Binder",
  binder,
  parameter: { name, kind: [] },
  body,
});

const one: Fc.Term = { tag: "Literal", value: 1 };
const truth: Fc.Term = { tag: "Literal", value: true };
const x: Fc.Term = { tag: "Variable", name: "x" };
const declare = (body: Fc.Term): Fc.Term => ({
  tag: "NewType",
  parameter: { name: "a", kind: [] },
  body,
});
const axiom = (name: string, left: Fc.Type, right: Fc.Type, body: Fc.Term = one): Fc.Term => ({
  tag: "Axiom",
  name,
  left,
  right,
  body,
});
const lambda = (type: Fc.Type, body: Fc.Term): Fc.Term => ({
  tag: "Lambda",
  variable: "x",
  type,
  body,
});
const typeLambda = (name: string, body: Fc.Term): Fc.Term => ({
  tag: "TypeLambda",
  parameter: { name, kind: [] },
  body,
});
const cast = (term: Fc.Term, coercion: Fc.Coercion): Fc.Term => ({ tag: "Cast", term, coercion });
const choose = (yes: Fc.Term, no: Fc.Term): Fc.Term => ({ tag: "If", condition: truth, yes, no });
const pair = (first: Fc.Term, second: Fc.Term): Fc.Term => ({
  tag: "Record",
  fields: new Map(Object.entries({ first, second })),
});
const c: Fc.Coercion = { tag: "Axiom", name: "c" };
const back: Fc.Coercion = { tag: "Symmetric", coercion: c };
const hidden: Fc.Term = { tag: "Pack", witness: int, term: one, type: binder("∃", "a", a) };
const unpack = (body: Fc.Term): Fc.Term => ({
  tag: "Unpack",
  typeVariable: "a",
  variable: "x",
  term: hidden,
  body,
});

const verdictOf = (term: Fc.Term) => {
  const verdict = checkFc({ types: [], term });
  return verdict.ok ? "accepted" : verdict.diagnostic.code;
};

test.each<[string, Fc.Term]>([
  ["an axiom for a value type", axiom("c", int, bool)],
  ["two nested axioms", declare(axiom("c", a, int, axiom("d", a, bool)))],
  ["two axioms in a row", declare(pair(axiom("c", a, int), axiom("d", a, bool)))],
  ["an axiom after a branch", declare(pair(choose(one, axiom("c", a, int)), axiom("d", a, bool)))],
  ["an axiom under λ", declare(lambda(bool, axiom("c", a, int)))],
  ["an axiom under Λ", declare(typeLambda("b", axiom("c", a, b)))],
  ["an axiom for a parameter", typeLambda("a", axiom("c", a, int))],
  ["an axiom for an unpacked type", unpack(axiom("c", a, bool))],
])("%s is inconsistent", (_, term) => {
  expect(verdictOf(term)).toBe("inconsistent-axiom");
});

test("an earlier program's type takes no axiom", () => {
  const assumptions = { types: new Map([["a", []]]), variables: new Map() };
  expect(checkFc({ assumptions, types: [], term: axiom("c", a, int) })).toMatchObject({
    diagnostic: { code: "inconsistent-axiom" },
  });
});

const instance: Fc.Coercion = {
  tag: "Instantiate",
  coercion: { tag: "Reflexive", type: binder("∀", "a", a) },
  argument: int,
};
const redex: Fc.Type = { tag: "Apply", operator: binder("λ", "a", a), argument: int };

test.each<[string, string, Fc.Term]>([
  [
    "one axiom in each branch",
    "accepted",
    declare(choose(axiom("c", a, int), axiom("c", a, bool))),
  ],
  ["a cast there and back", "accepted", declare(axiom("c", a, int, cast(cast(one, back), c)))],
  ["rule Inst", "accepted", cast(one, instance)],
  ["rule Inst at another type", "type-mismatch", cast(truth, instance)],
  ["a β-redex", "accepted", { tag: "Apply", callee: lambda(redex, x), argument: one }],
  ["a cast the wrong way", "type-mismatch", declare(axiom("c", a, int, cast(one, c)))],
  [
    "an axiom without a cast",
    "type-mismatch",
    declare(axiom("c", a, int, choose(one, cast(one, back)))),
  ],
  [
    "coercions that do not meet",
    "type-mismatch",
    declare(axiom("c", a, int, cast(one, { tag: "Transitive", first: back, second: back }))),
  ],
  ["an axiom out of scope", "unbound-axiom", declare(pair(axiom("c", a, int), cast(one, back)))],
  ["a declared type that escapes", "escape", declare(axiom("c", a, int, cast(one, back)))],
  ["an unpacked type that escapes", "escape", unpack(x)],
  ["a wrong witness", "type-mismatch", { ...hidden, witness: bool }],
  [
    "a shadowed type",
    "type-mismatch",
    typeLambda(
      "a",
      lambda(a, typeLambda("a", { tag: "Apply", callee: lambda(a, x), argument: x })),
    ),
  ],
  ["an operator as a type", "kind-mismatch", lambda(binder("λ", "a", a), x)],
  ["an axiom between kinds", "kind-mismatch", declare(axiom("c", a, binder("λ", "b", b)))],
  ["a free type", "unbound-type", lambda(a, x)],
  ["a free variable", "unbound-variable", x],
])("%s: %s", (_, verdict, term) => {
  expect(verdictOf(term)).toBe(verdict);
});

test("the machine gets stuck on a program that the checker rejects", () => {
  const parsed = firstclass.parse("1");
  const verdict = parsed.ok ? firstclass.check(parsed.value[0]!) : parsed;
  if (!verdict.ok) throw new Error(verdict.diagnostic.message);
  const term: Fc.Term = { tag: "Apply", callee: one, argument: one };
  const state = firstclass.start({ ...verdict.value, program: { types: [], term } })!;
  expect([verdictOf(term), firstclass.evaluate(state).outcome]).toEqual(["type-mismatch", "stuck"]);
});
