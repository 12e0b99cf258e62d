import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { definitions, fml, simple } from "@knotml/equivalence";
import { transcript, type Calculus } from "@knotml/source";
import { describe, expect, test } from "vitest";
import { accept, valueOf } from "./support.js";

const calculi: Record<string, Calculus<any, any, any, any>> = { definitions, fml, simple };
const folder = join(import.meta.dirname, "../examples");
const files = readdirSync(folder).filter((file) => !file.endsWith(".out"));

describe.each(files)("%s", (file) => {
  const calculus = calculi[extname(file).slice(1)]!;
  const text = readFileSync(join(folder, file), "utf8");

  test("gives its verdicts", { timeout: 60_000 }, async () => {
    const output = join(folder, file.replace(extname(file), ".out"));
    await expect(transcript(calculus, text)).toMatchFileSnapshot(output);
  });

  test("is the same after printing in ASCII", () => {
    const print = (source: string, spelling?: "ascii") =>
      valueOf(calculus.parse(source))
        .map((phrase) => `${calculus.print(phrase, { spelling })};\n`)
        .join("");
    expect(print(text, "ascii")).toMatch(/^[ -~\n]*$/);
    expect(print(print(text, "ascii"))).toBe(print(text));
  });
});

const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join(" ");
const doubling = (name: string) =>
  `type ${name}0 = Nat; ${lines(60, (i) => `type ${name}${i + 1} = ${name}${i} * ${name}${i};`)}`;
const squaring = "val d = fn X :: *. d [X -> X] (d [X]); ";
const church = "(fn X :: *. fn f : X -> X. fn x : X. f (f x))";

test.each([
  ["simple", "syntax-unexpected-token", "fn x. x"],
  ["simple", "syntax-too-deep", "(".repeat(5000)],
  ["simple", "too-deep", `assume p : b; p${".1".repeat(50_000)}`],
  ["simple", "unbound-variable", "x"],
  ["simple", "type-mismatch", "fn x : b. x x"],
  ["simple", "type-mismatch", "constant k; compare k == unit"],
  ["simple", "too-large", `val p = unit; ${"val p = <p, p>; ".repeat(60)} p`],
  ["definitions", "syntax-too-deep", `switch sums on; module ${"(|!".repeat(5000)}`],
  ["definitions", "too-deep", `1${" + 1".repeat(50_000)}`],
  ["definitions", "kind-mismatch", "normal (fn X :: *. X X) (fn X :: *. X X)"],
  ["definitions", "kind-mismatch", "fn x : (fn X :: *. X). x"],
  ["definitions", "unbound-variable", "type X = X -> X"],
  ["definitions", "unbound-interface", "switch sums on; assume module m : I"],
  ["definitions", "wrong-sort", "val x = 1; kind x"],
  ["definitions", "interface-mismatch", "switch sums on; kind !(|1|)"],
  ["definitions", "switched-off", "module (|1|)"],
  ["definitions", "switched-off", "assume X :: S(Nat)"],
  ["definitions", "switched-off", "switch definitions off; let X = Nat in 1"],
  ["definitions", "too-large", `${doubling("T")} ${doubling("U")} check T60 == U60`],
  ["definitions", "overflow", "9007199254740991 + 1"],
  [
    "definitions",
    "step-limit",
    `val d = ${church}; ${squaring.repeat(3)} d [Nat] (fn n : Nat. n) 0`,
  ],
  ["fml", "syntax-too-deep", "{a = ".repeat(5000)],
  ["fml", "syntax-too-deep", `${"not ".repeat(5000)}true`],
  ["fml", "syntax-label", "{a = 1, a = 2}"],
  ["fml", "syntax-bound", "bound depth 0"],
  ["fml", "too-deep", `1${" + 1".repeat(50_000)}`],
  ["fml", "unbound-type", "fn x : X. x"],
  ["fml", "type-mismatch", "compare 1 == true"],
  ["fml", "type-mismatch", "{*Int, 1} as Int"],
  ["fml", "type-mismatch", "fn X. fn x : X. fn X. fn f : X -> Int. f x"],
  ["fml", "step-limit", "diverge"],
  ["fml", "overflow", "(fun f(n : Int) = f (n * n) : Int) 2"],
  ["fml", "bad-relation", "compare 1 == 1 by [(1, 1)]"],
  ["fml", "bad-relation", "val p = {*Int, 1} as {Some X, X}; compare p == p by [(1, true)]"],
  ["fml", "not-equivalent", "check 1 == 2"],
  ["fml", "relation-fails", "val p = {*Int, 1} as {Some X, X}; check p == p by [(1, 2)]"],
  ["fml", "unknown", "bound steps 1000; check (fun f(n : Int) = f (n + 1) : Int) 0 == 0"],
])("bad input %#, in %s, ends in the error %s", { timeout: 60_000 }, (name, code, text) => {
  expect(transcript(calculi[name]!, text, { stepLimit: 20_000 })).toContain(`error[${code}]`);
});

test("a definition of exponential size equals itself at once", () => {
  const { reports } = accept(definitions, `${doubling("T")} check T60 → T1 ≡ T60 → Nat × Nat`);
  expect(reports.at(-1)?.type).toContain("⊢");
});

test.each([
  ["simple", "assume x : b; val y = x; assume x : b; check x ≡ y", "the paths `x'` and `x` differ"],
  ["definitions", "type X = Nat; val x : X = 1; type X = Bool; val y : X = x", "expected `X'`"],
  ["fml", "type T = Int; val x : T = 1; type T = Bool; val y : T = x", "expected `T'`"],
])("in %s, a name that is defined again is a new one", (name, text, message) => {
  expect(transcript(calculi[name]!, text)).toContain(message);
});

test("a derivation shows each δ-step", () => {
  const text = "type F = λX :: ∗. X; check F Nat ≡ Nat";
  const output = transcript(definitions, text, { derive: true, fold: { minor: true } });
  expect(output.slice(output.indexOf("\nF ::"))).toMatchInlineSnapshot(`
    "
    F :: ∗ ⇒ ∗ = λX :: ∗. X ⊢ F Nat ⇔ Nat :: ∗   [QA-Star]
    ├─ F Nat ⇓ Nat   [Reduce]
    │  ├─ F Nat ⇝ (λX :: ∗. X) Nat   [δ-Definition]
    │  └─ (λX :: ∗. X) Nat ⇝ Nat   [β]
    └─ F :: ∗ ⇒ ∗ = λX :: ∗. X ⊢ Nat ↔ Nat ↑ ∗   [QS-Base]
    ⊢ F Nat ≡ Nat :: ∗
    "
  `);
});

test("a trace shows the frame stack", () => {
  expect(transcript(fml, "(λx : Int. x) 1 + 2", { trace: true })).toMatchInlineSnapshot(`
    "   0  start      ⟨Id, let v1 = (λx : Int. x) 1 in v1 + 2⟩
       1  S-Seq      ⟨Id ∘ (v1. v1 + 2), (λx : Int. x) 1⟩
       2  R-AppAbs   ⟨Id ∘ (v1. v1 + 2), 1⟩
       3  S-ConsVal  ⟨Id, 1 + 2⟩
       4  R-Op       ⟨Id, 3⟩
    - : Int = 3
    "
  `);
});
