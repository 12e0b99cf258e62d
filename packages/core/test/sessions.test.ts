import { baseCon, core, type Con, type Phrase } from "@knotml/core";
import { derivationToLatex, transcript } from "@knotml/source";
import { expect, test } from "vitest";

const twice = "(λf:T → T. λa. f (f a))";
const tower = `${`${twice} (`.repeat(40)}λa. a × a${")".repeat(40)}`;

test.each([
  ["syntax-unexpected-token", "λx. x"],
  ["syntax-unexpected-end", "let val x = 1 in"],
  ["syntax-reserved", "type int = bool"],
  ["syntax-function", "fun f : int = 1"],
  ["syntax-too-deep", "(".repeat(5000)],
  ["too-deep", `1${" + 1".repeat(50_000)}`],
  ["too-deep", `check ${tower} int ≡ ${tower} bool`],
  ["step-limit", "fun loop (n : int) : int = 1 + loop n; loop 0"],
  ["uncaught-exception", "2147483647 + 1"],
  ["uncaught-exception", "%int_div(1, 0)"],
  ["uncaught-exception", "case 1 of 0 ⇒ 0 end"],
  ["unsupported-primitive", "%int_toString(1)"],
])("bad input %# ends in the error %s", (code, text) => {
  expect(transcript(core, text, { stepLimit: 20_000 })).toMatch(
    code === "too-deep" ? /error\[too-(deep|large)\]/ : `error[${code}]`,
  );
});

test("recursion takes none of the host's stack", () => {
  const text = "fun sum (n : int) : int = if n = 0 then 0 else n + sum (n - 1); sum 20000";
  expect(transcript(core, text)).toContain("- : int = 200010000");
});

test("types of exponential size are compared in linear time", () => {
  const doubled = (): Con => {
    let type = baseCon("int");
    for (let level = 0; level < 200; level += 1) {
      const body: Con = { tag: "Arrow", param: type, result: type };
      type = { tag: "Forall", variable: "a", kind: { tag: "Type" }, body };
    }
    return type;
  };
  const phrase: Phrase = {
    tag: "CheckCon",
    con: doubled(),
    other: doubled(),
    kind: { tag: "Type" },
  };
  expect(core.check(phrase).ok).toBe(true);
});

test("a variable that is bound again does not change an earlier type", () => {
  const text = `val f = Λa. λx:a. Λa. λy:a. x;
    type t = int; val one = (1 : t); type t = bool; (f [int] one [t] true) + 1`;
  expect(transcript(core, text)).toMatch(/^f : ∀a\. a → ∀a1\. a1 → a = <fun>\n[^]*- : int = 2\n$/);
});

test("a trace shows each reduction, and the store", () => {
  expect(transcript(core, "rec(x:int. 1 + 2) + 4", { trace: true, views: ["store"] }))
    .toMatchInlineSnapshot(`
    "   0  start      rec(x:int. 1 + 2)   within • + 4
                       store {}
       1  8.165      1 + 2   within rec(ℓ0:int. •) + 4
                       store {ℓ0 ↦ ?}
       2  primitive  rec(ℓ0:int. 3)   within • + 4
                       store {ℓ0 ↦ ?}
       3  8.166      3 + 4
                       store {ℓ0 ↦ 3}
       4  primitive  7
                       store {ℓ0 ↦ 3}
    - : int = 7
      store {ℓ0 ↦ 3}
    "
  `);
});

test("a derivation shows the path to the premise that failed", () => {
  expect(transcript(core, "(λx:int × int. x) (1, true)", { derive: true })).toMatchInlineSnapshot(`
    "✗ ⊢ (λx:int × int. x) (1, true) : ?   [8.71]
    ├─ ⊢ λx:int × int. x : int × int → int × int   [8.72]
    │  ├─ ⊢ int × int : S(int × int)   [8.33]
    │  │  ├─ ⊢ int : S(int)   [8.27]
    │  │  └─ ⊢ int : S(int)   [8.27]
    │  └─ x : int × int ⊢ x : int × int   [8.70]
    ├─ ⊢ (1, true) : int × bool   [8.73]
    │  ├─ ⊢ 1 : int   [8.69]
    │  └─ ⊢ true : bool   [8.69]
    └─ ✗ ⊢ int × bool ≡ int × int   [8.56]
       ├─ ⊢ int ≡ int   [8.48]
       └─ ✗ ⊢ bool ≡ int
    line 1: error[type-mismatch]: expected \`int × int\`, found \`int × bool\`
    "
  `);
});

test("a derivation is recorded only on request, and can be set in LaTeX", () => {
  const phrase: Phrase = { tag: "Term", term: { tag: "Literal", type: "int", value: "1" } };
  expect(core.check(phrase).derivations).toEqual([]);
  expect(derivationToLatex(core.check(phrase, { derive: true }).derivations[0]!)).toContain(
    "right={8.69}",
  );
});

test("the type of a term is data too", () => {
  const parsed = core.parse("λx:(λa. a) int. x");
  const verdict = core.check(parsed.ok ? parsed.value[0]! : expect.fail("no phrase"));
  const int = baseCon("int");
  expect(verdict.ok && verdict.value.type()).toEqual({ tag: "Arrow", param: int, result: int });
});
