import * as r1ml from "@knotml/firstclass";
import { derivationToText } from "@knotml/source";
import { expect, test } from "vitest";
import { succeed } from "./support.js";

const type = (text: string) => succeed(r1ml.parseType(text));
const fcType = (text: string) => succeed(r1ml.parseFcType(text));
const context = ["S : {type t; x : t}", "f : S.t → int"].map((text) =>
  succeed(r1ml.parseDeclaration(text)),
);

test("an expression has an effect, a type and a program", () => {
  const typing = succeed(r1ml.typeOf(succeed(r1ml.parseExpression("f S.x")), context));
  expect([typing.effect, r1ml.printSemanticType(typing.type)]).toEqual(["impure", "int"]);
  expect(r1ml.printFcType(succeed(r1ml.checkFc(typing.program)))).toBe("int");
});

test("a signature means an existential type", () => {
  const meaning = succeed(r1ml.meaningOf(type("{type u; g : u → S.t}"), context));
  expect(r1ml.printSemanticType(meaning)).toBe("∃u. {u : [= u]; g : u → S.t}");
});

test.each([
  ["{type t = int; x : int}", "{type t; x : t}", true],
  ["{type t; x : t}", "{x : int}", false],
  ["int ⇒ int", "int → int", true],
  ["int → int", "int ⇒ int", false],
  ["(= S)", "{x : S.t}", true],
  ["{}", "{x : int}", false],
])("%s <: %s is %s", (left, right, answer) => {
  expect(succeed(r1ml.isSubtype(type(left), type(right), context))).toBe(answer);
});

test("a type that is not well formed is an error, not a no", () => {
  expect(r1ml.isSubtype(type("missing"), type("int")).ok).toBe(false);
});

test("a derivation shows parameters, groups and axioms", () => {
  const expression = succeed(r1ml.parseExpression("fun (n : int) ⇒ {type t = int} :> {type t}"));
  const [derivation] = r1ml.typeOf(expression, [], { derive: true }).derivations;
  expect(derivationToText(derivation!)).toContain("Γ, n : int, c#1 : t ~ int, {t} ⊢");
});

test("the judgments of Fc", () => {
  const types = new Map([["a", []]]);
  const { type: normal, kind } = succeed(r1ml.kindOfFc(fcType("(λb. λc. b) a"), { types }));
  expect([r1ml.printFcType(normal), r1ml.printFcKind(kind)]).toEqual(["λc/1. a", "type → type"]);
  expect(succeed(r1ml.equalFcTypes(fcType("∀b. b"), fcType("∀c. c")))).toBe(true);
  expect(succeed(r1ml.equalFcTypes(fcType("a"), fcType("int"), { types }))).toBe(false);

  const axioms = new Map([["c", [fcType("a"), fcType("int")] as const]]);
  const coercion = succeed(r1ml.parseCoercion("c → sym c", axioms.keys()));
  const { left, right } = succeed(r1ml.equalityOf(coercion, { types, axioms }));
  expect([left, right].map((side) => r1ml.printFcType(side))).toEqual(["a → int", "int → a"]);
  expect(r1ml.printCoercion(coercion)).toBe("c → sym c");
});
