import { checkLinearState, linear, type Linear } from "@knotml/effects";
import { rulesUsed, transcript } from "@knotml/source";
import { expect, test } from "vitest";
import { forAll, succeed, withoutSpans, words } from "../choices.js";
import { Generator } from "./generate.js";

const parse = (text: string) => succeed(linear.parse(text), text)[0]!;

/** Runs an accepted phrase, and checks the whole state after each step. */
function expectSafety(checked: Linear.Checked, text: string, reached = new Set<string>()) {
  const show = (type: Linear.Type) => linear.printChecked({ ...checked, type });
  let state = linear.start(checked)!;
  let typing: Linear.StateTyping | undefined;
  for (let count = 0; count < 150; count += 1) {
    typing = succeed(checkLinearState(state, typing), text);
    expect(show(typing.type), text).toBe(show(checked.type));
    const step = linear.step(state);
    if (step.tag !== "Next") return expect(step.tag, text).toBe("Done");
    reached.add(step.rule);
    state = step.state;
  }
}

test("generated terms have their types, by every typing rule (Theorem 1.2.10)", () => {
  const reached = new Set<string>();
  forAll(200, (pick) => {
    const { text, type } = new Generator(pick).program(3);
    const verdict = linear.check(parse(text), { derive: true });
    succeed(verdict, text);
    succeed(linear.check(parse(`(fn result : ${type}. result) (${text})`)), text);
    for (const rule of rulesUsed(verdict.derivations)) reached.add(rule.replace("T-", ""));
  });
  const rules = `Var Bool Const If Pair Split Abs App Inl Inr Case Roll Unroll TFun PAbs PApp QAbs
    QApp Array Swap Length Free Inc Dec Let Sequence Arithmetic`;
  expect(reached).toEqual(new Set(words(rules)));
});

test("progress and preservation hold at every step, by every rule (Theorems 1.2.11, 1.2.12)", () => {
  const reached = new Set<string>();
  forAll(150, (pick) => {
    const { text } = new Generator(pick).program(4);
    expectSafety(succeed(linear.check(parse(text)), text), text, reached);
  });
  const rules = `Bool Const If1 If2 Pair PairRC Split SplitRC Fun FunRC App AppRC TFun TApp Inl Inr
    CaseInl CaseInr Unroll PFun PApp QFun QApp Array Swap Length Free Inc Dec1 Dec2 Let Sequence
    Arithmetic`;
  expect(reached).toEqual(new Set(words(rules).map((rule) => `E-${rule}`)));
});

test("a term whose variables or qualifiers are changed is rejected, or is still safe", () => {
  const verdicts = new Set<string>();
  forAll(500, (pick) => {
    const { text } = new Generator(pick).program(3);
    const pattern = pick([/\bx\d+\b/g, /\b(ord|lin|rel|aff|rc|un)\b/g]);
    const matches = [...text.matchAll(pattern)];
    if (matches.length === 0) return;
    const { index, 0: old } = pick(matches);
    const replaced = text.slice(0, index) + pick(matches)[0] + text.slice(index + old.length);
    const changed = pick([replaced, replaced, text.replaceAll(/as (\w+), (\w+)/g, "as $2, $1")]);
    const verdict = linear.check(parse(changed));
    verdicts.add(verdict.ok ? "accepted" : verdict.diagnostic.code);
    if (verdict.ok && changed !== text) expectSafety(verdict.value, changed);
  });
  const expected = words("accepted used-twice unused out-of-order containment type-mismatch");
  expect([...verdicts]).toEqual(expect.arrayContaining(expected));
});

test.each(["unicode", "ascii"] as const)("what is printed in %s parses again", (spelling) => {
  forAll(100, (pick) => {
    const phrase = parse(new Generator(pick).program(3).text);
    expect(withoutSpans(parse(linear.print(phrase, { spelling })))).toEqual(withoutSpans(phrase));
  });
});

test.each([
  ["syntax-unexpected-token", "lin x"],
  ["syntax-qualifier", "fn x : lin (aff int). x"],
  ["syntax-qualifier", "(Fn a. 1) [lin int]"],
  ["syntax-too-deep", "unroll ".repeat(5000)],
  ["too-deep", `1${" + 1".repeat(50_000)}`],
  [
    "too-large",
    `let a = 1 in let b = 1 in ${"let a = <a, a> in let b = <b, b> in ".repeat(60)} if true then a else b`,
  ],
  ["step-limit", "(fun f(n : int) : int. 1 + f n) 0"],
  ["out-of-bounds", "swap(array[int](1)[1], 2)"],
  ["ill-formed", "(Fn #p. 1) [ord]"],
  ["ill-formed", "(Fn #p. 1) [int]"],
  ["ill-formed", "type t[a] = a; fn x : t. x"],
  ["unbound-type", "#p 1"],
  ["unused", "val x = lin 1; val x = 2"],
  ["out-of-order", "val x = ord 1; val y = ord 2; x + 1"],
  ["type-mismatch", "Fn a. fn x : a. Fn a. (fn y : a. y) x"],
])("bad input %# ends in the error %s", (code, text) => {
  expect(transcript(linear, text, { stepLimit: 20_000 })).toContain(`error[${code}]`);
});

test("the store shows each cell as it is freed", () => {
  expect(transcript(linear, "if lin true then ord 1 else ord 2", { trace: true, views: ["store"] }))
    .toMatchInlineSnapshot(`
      "   0  start    if lin true then ord 1 else ord 2
         1  E-Bool   if @0 then ord 1 else ord 2
                       heap {@0 ↦ lin true}
         2  E-If1    ord 1   (* freed @0 *)
                       heap {@0 ↦ lin true (freed)}
         3  E-Const  @1
                       stack {@1 ↦ ord 1}
      - : ord int = ord 1
        (* cells: 2 allocated, 1 freed *)
        stack {@1 ↦ ord 1}
      "
    `);
});

test("a result that is not named leaves the stack", () => {
  expect(transcript(linear, "val x = ord 1; ord <ord 2, lin 3>; x + 1")).toContain("- : int = 2");
});
