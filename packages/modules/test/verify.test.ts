import { baseCon, unitCon, type Con, type Layout } from "@knotml/core";
import { printProgram, splitProgram, verifyProgram } from "@knotml/modules";
import type { Binding, Signature, Term } from "@knotml/modules";
import { expect, test } from "vitest";
import { bindingsOf } from "./programs.js";

const count = <Item>(length: number, item: (index: number) => Item) =>
  Array.from({ length }, (_, index) => item(index));
const variable = (name: string) => ({ tag: "Variable", variable: name }) as const;

test("a failure has its stage, its types, the nearest span and the enclosing binding", () => {
  const text = "module M = let val good = 1 val bad = (λx:int × int. x) (1, true) in [] : ⟦⟧ end";
  const start = text.indexOf("(1, true)");
  expect(verifyProgram(bindingsOf(text))).toEqual({
    stage: "modules",
    code: "type-mismatch",
    message: "expected `int × int`, found `int × bool`",
    span: { file: "<input>", start, end: start + "(1, true)".length },
    binding: "bad",
  });
});

test("the second check finds a cycle that basic sealing hid from the first", () => {
  const text = `module M = new h ↑ T in let module A = [type t = list h] :> ⟦type t⟧
    in set h := A.t in [] : ⟦⟧ end : ⟦⟧ end : ⟦⟧ end`;
  expect(verifyProgram(bindingsOf(text))).toMatchObject({ stage: "core", code: "type-cycle" });
});

test("splitting captures no variable", () => {
  const text = `type t = int; val x = 1;
    module A = let type t = bool val x = true in [type u = t, val y = x] : ⟦type u, val y : u⟧ end;
    val again : t = x + 1;
    module F = λtot (X : ⟦val a : t, type t, val b : t⟧).
      let type u = X.t module X = [] in purify([type v = u] :>> ⟦type v = u⟧) : ⟦type v = X.t⟧ end;
    module B = F tot([val a = 1, type t = bool, val b = true]);
    val last : B.v = false`;
  expect(verifyProgram(bindingsOf(text))).toBeUndefined();
});

test("a long list of bindings is verified by a loop, and is flat after splitting", () => {
  const empty: Signature = { tag: "Structure", declarations: [] };
  const module = {
    tag: "Seal",
    impure: true,
    module: { tag: "Structure", components: [] },
    signature: empty,
  } as const;
  const bindings = count(10_000, (index): Binding[] => [
    { tag: "Con", variable: `t${index}`, con: index === 0 ? unitCon : variable(`t${index - 1}`) },
    { tag: "Module", variable: `M${index}`, module },
  ]).flat();
  const split = splitProgram(bindings);
  expect(split.ok && split.bindings.length).toBe(40_000);
  expect(verifyProgram(bindings)).toBeUndefined();
});

test("each constructor of a wide datatype can be used at a type of its own", () => {
  const labels = count(5000, (index) => `C${index}`).sort();
  const layout: Layout = labels.map((name) => ({ name, argument: "value" }));
  const body: Con = { tag: "Sum", rows: labels.map((label) => ({ label, type: variable("a") })) };
  const kind = { tag: "Type" } as const;
  const con: Con = {
    tag: "Mu",
    variable: "t",
    kind: { tag: "Pi", variable: "_", param: kind, result: kind },
    body: { tag: "Lambda", variable: "a", kind, body },
  };
  const coercion: Term = {
    tag: "Fold",
    type: { tag: "Apply", operator: variable("t"), argument: variable("b") },
  };
  const uses = labels.map((label): Binding => {
    const construct: Term = { tag: "Construct", coercion, label, argument: variable("x"), layout };
    const lambda: Term = { tag: "Lambda", variable: "x", type: variable("b"), body: construct };
    return {
      tag: "Value",
      variable: label,
      term: { tag: "TypeLambda", variable: "b", kind, body: lambda },
    };
  });
  expect(verifyProgram([{ tag: "Con", variable: "t", con }, ...uses])).toBeUndefined();
});

test("a type of exponential size is instantiated, split and reported without being unfolded", () => {
  const doubled = (leaf: Con): Con =>
    count(100, () => 0).reduce<Con>((type) => ({ tag: "Arrow", param: type, result: type }), leaf);
  const identity: Term = {
    tag: "Lambda",
    variable: "x",
    type: doubled(variable("a")),
    body: variable("x"),
  };
  const callee: Term = { tag: "TypeLambda", variable: "a", kind: { tag: "Type" }, body: identity };
  const programAt = (name: string): Binding[] => {
    const instance: Term = { tag: "TypeApply", callee, argument: baseCon("int") };
    const body: Term = { tag: "Apply", callee: instance, argument: variable("y") };
    return [
      {
        tag: "Value",
        variable: "f",
        term: { tag: "Lambda", variable: "y", type: doubled(baseCon(name)), body },
      },
    ];
  };
  expect(verifyProgram(programAt("int"))).toBeUndefined();
  expect(verifyProgram(programAt("real"))?.message.length).toBeLessThan(1300);
});

test("a compiler's names are printed so that they parse, and stay apart", () => {
  const one: Term = { tag: "Literal", type: "int", value: "1" };
  const names = ["x#main.1", "x#main.2", "@#basis.7", "let#main.3", "int#main.4"];
  const printed = printProgram(names.map((name) => ({ tag: "Value", variable: name, term: one })));
  expect(printed).toMatchInlineSnapshot(`
    "val x = 1;
    val x1 = 1;
    val _1 = 1;
    val let1 = 1;
    val int1 = 1;
    "
  `);
  expect(bindingsOf(printed)).toHaveLength(names.length);
});
