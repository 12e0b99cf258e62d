import { cons, kinds } from "@knotml/core";
import * as api from "@knotml/modules";
import {
  components,
  declarations,
  entries,
  moduleForms,
  modules,
  signatures,
  terms,
} from "@knotml/modules";
import { transcript, type Result } from "@knotml/source";
import { expect, test } from "vitest";

function succeed<Value>(result: Result<Value>): Value {
  if (result.ok) return result.value;
  throw new Error(result.diagnostic.message);
}

const signature = (text: string) => succeed(api.parseSignature(text));
const abstract = signatures.structure(
  declarations.type("t"),
  declarations.value("x", cons.variable("t")),
);
const context = [entries.assumeModule("X", abstract)];

test("a module has a principal signature and a purity", () => {
  const concrete = moduleForms.structure(
    components.type("t", cons.int),
    components.value("x", terms.literal(1)),
  );
  const identity = moduleForms.total("Y", abstract, moduleForms.variable("Y"));
  const generative = moduleForms.partial("Y", abstract, abstract, moduleForms.variable("Y"));
  const typings = [
    moduleForms.variable("X"),
    moduleForms.seal(concrete, abstract),
    moduleForms.sealImpure(concrete, abstract),
    moduleForms.applyTotal(identity, concrete),
    moduleForms.applyPartial(generative, concrete),
    moduleForms.unpack(terms.package(concrete, abstract), abstract),
  ].map((module) => {
    const { signature, pure } = succeed(api.principalSignature(context, module));
    expect(succeed(api.parseModule(api.printModule(module)))).toMatchObject({ tag: module.tag });
    return `${api.printSignature(signature)} ${pure ? "pure" : "impure"}`;
  });
  expect(typings).toMatchInlineSnapshot(`
    [
      "⟦type t = X.t, val x : X.t⟧ pure",
      "⟦type t, val x : t⟧ pure",
      "⟦type t, val x : t⟧ impure",
      "⟦type t = int, val x : int⟧ pure",
      "⟦type t, val x : t⟧ impure",
      "⟦type t, val x : t⟧ impure",
    ]
  `);
});

test("signatures are compared in a context", () => {
  const answers = [
    api.subsignature(context, signature("⟦type t = X.t, val x : X.t⟧"), abstract),
    api.subsignature(context, abstract, signature("⟦type t = X.t, val x : X.t⟧")),
    api.equivalentSignatures(
      [],
      signature("⟦type t = int, val x : t⟧"),
      signature("⟦type t = int, val x : int⟧"),
    ),
    api.equivalentKinds(
      [],
      succeed(api.staticKindOf([], abstract)),
      kinds.record({ t: kinds.type }),
    ),
  ];
  expect(answers.map(succeed)).toEqual([true, false, true, true]);
  expect(api.subsignature([], signature("⟦val x : X.t⟧"), abstract).ok).toBe(false);
  expect(api.printCon(succeed(api.typeOf(context, succeed(api.parseTerm("X.x")))))).toBe("X.t");
});

const lastOf = (text: string) => transcript(modules, text).trimEnd().split("\n").at(-1);

test("what needs an assumed module does not run", () => {
  expect(lastOf("assume module X : ⟦type t, val x : t⟧; module Y = X; Y.x")).toMatch(
    /^- : [XY]\.t$/,
  );
});

test("a named signature's variables mean what they meant at its definition", () => {
  const named = "type t = int; signature S = ⟦val x : t⟧;";
  expect(
    lastOf(`${named} module M = [type t = bool, module N = [val x = 1] :> S]; M.N.x + 1`),
  ).toBe("- : int = 2");
  expect(lastOf(`${named} type t = bool; module M = [val x = true] :> S`)).toContain("error[");
});

test("a module whose split program is ill typed is refused", () => {
  const text = `module M = new a ↑ T in
    let module X = [type t = a] :> ⟦type t⟧ in set a := X.t → int in [] : ⟦⟧ end : ⟦⟧ end : ⟦⟧ end`;
  expect(lastOf(text)).toContain("error[type-cycle]");
});
