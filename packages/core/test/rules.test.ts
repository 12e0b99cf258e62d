import { core } from "@knotml/core";
import { rulesUsed, Session, type Derivation } from "@knotml/source";
import { describe, expect, test } from "vitest";

const prelude = `assume a; assume b; assume f : T → T; assume p : ⟦x : T, y : T⟧;
  type nat = μn. Σ{Z: unit, S: n}; type shape = μs. Σ{Dot: unit, Line: int × int};
  val e = newtag[int] "E";`;

function lastReport(text: string) {
  const reports = [...new Session(core).run(prelude + text, { derive: true })];
  expect(reports.slice(0, -1).map((report) => report.diagnostic)).not.toContainEqual(
    expect.anything(),
  );
  return reports.at(-1)!;
}

function failedRules({ rule, premises, failed }: Derivation): string[] {
  return failed ? [rule, ...premises.flatMap(failedRules)] : [];
}

const line = "construct{Dot, Line(1, 2)} Line";

/** A rule, a phrase that it accepts, and phrases that it refuses, each with its error code. */
const rules: [string, string, ...[string, string][]][] = [
  ["8.6", "type t = int", ["type t = t", "unbound-variable"]],
  ["8.7", "val x = 1", ["val x = x", "unbound-variable"]],
  ["8.9", "assume k : T"],
  ["8.10", "assume k : S(a)", ["assume k : S(f)", "kind-mismatch"]],
  [
    "8.11",
    "assume k : ⟦x : T, y : S(x)⟧",
    ["assume k : ⟦y : S(x), x : T⟧", "unbound-variable"],
    ["assume k : ⟦x : T, x : T⟧", "duplicate-label"],
  ],
  ["8.12", "assume k : Πx. S(x)", ["assume k : Πx:T → T. S(x)", "kind-mismatch"]],
  ["8.15", "check kind T → T ≡ T → T"],
  ["8.16", "check kind S(a) ≡ S((λx. x) a)", ["check kind S(a) ≡ S(b)", "not-derivable"]],
  [
    "8.17",
    "check kind Σx:S(a). S(x) ≡ S(a) × S(a)",
    ["check kind S(a) × T ≡ T × T", "not-derivable"],
  ],
  [
    "8.18",
    "check kind Πx:S(a). S(x) ≡ S(a) → S(a)",
    ["check kind T → T ≡ S(a) → T", "not-derivable"],
  ],
  ["8.21", "check kind T ≤ T"],
  ["8.22", "check kind S(a) ≤ S(a)", ["check kind S(a) ≤ S(b)", "not-derivable"]],
  ["8.23", "check kind S(a) ≤ T"],
  [
    "8.24",
    "check kind S(a) × S(a) ≤ Σx. S(x)",
    ["check kind ⟦x : T, y : T⟧ ≤ ⟦y : T, x : T⟧", "not-derivable"],
    ["check kind ⟦x : T, y : T⟧ ≤ ⟦x : T⟧", "not-derivable"],
  ],
  ["8.25", "check kind T → S(a) ≤ S(b) → T", ["check kind S(b) → T ≤ T → T", "not-derivable"]],
  ["8.26", "check a", ["check c", "unbound-variable"]],
  [
    "8.27",
    "check ref (tag exn)",
    ["check ref f", "kind-mismatch"],
    ["check f array", "kind-mismatch"],
  ],
  ["8.30", "check a → b", ["check a → f", "kind-mismatch"]],
  ["8.31", "check a ⇝ b", ["check f ⇝ b", "kind-mismatch"]],
  ["8.32", "check maybe a", ["check maybe p", "kind-mismatch"]],
  [
    "8.33",
    "check {x: a}",
    ["check {x: f}", "kind-mismatch"],
    ["check {x: a, x: b}", "duplicate-label"],
  ],
  [
    "8.34",
    "check Σ{x: a}",
    ["check Σ{x: f}", "kind-mismatch"],
    ["check Σ{x: a, x: b}", "duplicate-label"],
  ],
  ["8.35", "check ∀g:T → T. g a", ["check ∀g:T → T. g", "kind-mismatch"]],
  ["8.36", "check ∃g:T → T. g a", ["check ∃g:T → T. g", "kind-mismatch"]],
  ["8.37", "check μg:T → T. λx. g (x × x) : T → T", ["check μg:T → T. int", "kind-mismatch"]],
  [
    "8.38",
    "check [x = a, y = x] : ⟦x : T, y : S(a)⟧",
    ["type t = [x = a, x = b]", "duplicate-label"],
  ],
  ["8.39", "check p.x", ["check p.z", "kind-mismatch"], ["check a.x", "kind-mismatch"]],
  ["8.40", "check λx. x : T → T", ["type t = λx:S(f). x", "kind-mismatch"]],
  [
    "8.41",
    "check f a",
    ["check a a", "kind-mismatch"],
    ["check f f", "kind-mismatch"],
    ["check (λg:S(a) → T. g) f b", "kind-mismatch"],
  ],
  ["8.45", "check f : S(a) → S(f a)", ["check f : T → S(f a)", "kind-mismatch"]],
  ["8.48", "check a ≡ a"],
  ["8.51", "check a × a ≡ (λx. x × x) a : S(a × a)"],
  ["8.52", "check a → (λx. x) b ≡ a → b", ["check a → b ≡ b → a", "not-derivable"]],
  ["8.53", "check a ⇝ b ≡ a ⇝ b", ["check a ⇝ b ≡ b ⇝ a", "not-derivable"]],
  ["8.54", "check ref a ≡ ref a", ["check ref a ≡ ref b", "not-derivable"]],
  ["8.55", "check tag a ≡ tag a", ["check tag a ≡ tag b", "not-derivable"]],
  ["8.56", "check {x: a, y: b} ≡ {y: b, x: a}", ["check {x: a} ≡ {x: a, y: b}", "not-derivable"]],
  ["8.57", "check Σ{x: a, y: b} ≡ Σ{y: b, x: a}", ["check Σ{x: a} ≡ Σ{y: a}", "not-derivable"]],
  ["8.58", "check ∀x. x ≡ ∀y. y", ["check ∀x. a ≡ ∀x:S(a). a", "not-derivable"]],
  ["8.59", "check ∃x:S(a). x ≡ ∃y:S(a). a", ["check ∃x. x ≡ ∃x. a", "not-derivable"]],
  ["8.60", "check maybe a ≡ maybe a", ["check maybe a ≡ maybe b", "not-derivable"]],
  [
    "8.61",
    "check nat ≡ μm. Σ{S: m, Z: unit}",
    ["check nat ≡ μm. Σ{S: nat, Z: unit}", "not-derivable"],
  ],
  [
    "8.63",
    "check (μq:T × T. (a, b)).1 ≡ (μr:T × T. (a, b)).1",
    ["check p.x ≡ p.y", "not-derivable"],
  ],
  ["8.65", "check f (a × a) ≡ f (a × a)", ["check f a ≡ f b", "not-derivable"]],
  [
    "8.66",
    "check p ≡ [x = p.x, y = p.y] : ⟦x : T, y : T⟧",
    ["check p ≡ [x = p.y, y = p.x] : ⟦x : T, y : T⟧", "not-derivable"],
  ],
  ["8.67", "check f ≡ λx. f x : T → T", ["check f ≡ λx. f a : T → T", "not-derivable"]],
  [
    "8.69",
    '(2147483647, %word8 "255", %real "1e3", %char "97")',
    ["2147483648", "bad-literal"],
    ['%word8 "256"', "bad-literal"],
    ['%real "one"', "bad-literal"],
    ['%exn "1"', "bad-literal"],
  ],
  ["8.70", "e", ["x", "unbound-variable"]],
  ["8.71", "(λx:int. x) 1", ["(λx:int. x) true", "type-mismatch"], ["1 1", "type-mismatch"]],
  [
    "8.72",
    "fun [c] id (x : c) : c = id x",
    ["fun g (x : int) : bool = x", "type-mismatch"],
    ["λx:f. x", "kind-mismatch"],
    ["fun [c] id (x : c) : c = id [c] x", "type-mismatch"],
  ],
  ["8.73", "{x = 1, y = true}", ["{x = 1, x = 2}", "duplicate-label"]],
  ["8.74", "{x = 1}.x", ["{x = 1}.y", "type-mismatch"]],
  ["8.75", "try 1 handle x ⇒ raise[int] x", ["try 1 handle x ⇒ x", "type-mismatch"]],
  ["8.76", "λx:exn. raise[a] x", ["raise[int] 1", "type-mismatch"]],
  ["8.77", 'newtag[a] "A"', ['newtag[f] "A"', "kind-mismatch"]],
  [
    "primitive",
    "get[int](ref[int](1))",
    ["assign[int](ref[int](1), true)", "type-mismatch"],
    ["%int_add(1)", "primitive-arity"],
    ["%no_such()", "unbound-variable"],
  ],
  [
    "8.81",
    "fold[list a]",
    ["fold[a]", "type-mismatch"],
    ["fold[(μq:(S(a) → T) × T. (λx. x, a)).2]", "not-expandable"],
  ],
  ["8.82", "(unfold[nat] : nat ⇝ Σ{Z: unit, S: nat})", ["unfold[int]", "type-mismatch"]],
  [
    "8.83",
    "λn:nat. unfold[nat]⟨⟨n⟩⟩",
    ["unfold[nat]⟨⟨1⟩⟩", "type-mismatch"],
    ["(λx:int. x)⟨⟨1⟩⟩", "type-mismatch"],
    ["λx:exn. (raise[int ⇝ bool] x)⟨⟨1⟩⟩", "not-static"],
  ],
  [
    "8.84",
    "Λc. case list[c]() of list() ⇒ λx:c. x end",
    ["Λc. (λx:int. x) 1", "not-valuable"],
    ["Λc. ref[int](1)", "not-valuable"],
    ['Λc. newtag[c] "C"', "not-valuable"],
    ["Λc. rec(x:int. 1)", "not-valuable"],
  ],
  [
    "8.85",
    "(Λc. λx:c. x) [int] 1",
    ["(Λc:S(a). 1) [b]", "kind-mismatch"],
    ["1 [int]", "type-mismatch"],
  ],
  [
    "8.86",
    "pack [int, 1] as ∃c. c",
    ["pack [bool, 1] as ∃c. c", "type-mismatch"],
    ["pack [int, 1] as ∃c:S(a). int", "kind-mismatch"],
  ],
  ["8.87", "open [c, x] = pack [int, 1] as ∃c. c", ["open [c, x] = 1", "type-mismatch"]],
  [
    "8.88",
    "inj[Σ{l: int}] l 1",
    ["inj[Σ{l: int}] r 1", "type-mismatch"],
    ["inj[Σ{l: int}] l true", "type-mismatch"],
  ],
  [
    "8.89",
    "case 1 of 0 ⇒ 1 | _ ⇒ 2 end",
    ["case 1 of 0 ⇒ 1 | _ ⇒ true end", "type-mismatch"],
    ["case 1 of _ ⇒ 1 else 2 end", "type-mismatch"],
  ],
  ["8.90", "tag(e, 1)", ["tag(e)", "type-mismatch"], ["tag(1, 1)", "type-mismatch"]],
  [
    "let",
    "let type c = int in (1 : c) end",
    ["let open [c, x] = pack [int, 1] as ∃c. c in x end", "type-escapes"],
    ["(1 : bool)", "type-mismatch"],
  ],
  ["8.95", "rec(x:int. 1)", ["rec(x:int. x)", "type-mismatch"]],
  ["8.96", "λx:maybe a. fetch(x)", ["fetch(1)", "type-mismatch"]],
  [
    "letrec",
    "letrec x : int = 1 and y : int = fetch(x)",
    ["letrec x : int = 1 and y : int = x", "type-mismatch"],
  ],
  ["destructure", "val (x, y) = (1, 2)", ["val (x, y) = (1, 2) else 3", "type-mismatch"]],
  [
    "if",
    "if true then 1 else 2",
    ["if 1 then 1 else 2", "type-mismatch"],
    ["if true then 1 else ()", "type-mismatch"],
  ],
  ["list", "list[int](1, 2)", ["list[int](1, true)", "type-mismatch"]],
  ["vector", "vector[int](1, 2)", ["vector[int](true)", "type-mismatch"]],
  [
    "construct",
    `${line} (fold[shape], (1, 2))`,
    [`${line} (fold[shape])`, "type-mismatch"],
    ["construct{Dot} Dot (fold[shape])", "layout-mismatch"],
    ["construct{Line _, Dot} Dot (fold[shape])", "layout-mismatch"],
    ["construct{Dot, Line} Dot (fold[shape])", "layout-mismatch"],
    ["construct{Dot, Line(1, 3)} Dot (fold[shape])", "layout-mismatch"],
    ["construct{Dot, Line _} Arc (fold[shape])", "type-mismatch"],
  ],
  ["P-Wildcard", "val (_) = 1"],
  ["P-Literal", "val 1 = 1", ["val true = 1", "type-mismatch"]],
  ["P-Bind", "val x as y = 1", ["val (x, x) = (1, 1)", "pattern-variables"]],
  [
    "P-Record",
    "val {y = n} = {x = 1, y = 2}",
    ["val {z = n} = {x = 1}", "type-mismatch"],
    ["val () = 1", "type-mismatch"],
  ],
  [
    "P-Inject",
    "val inj l n = inj[Σ{l: int}] l 1",
    ["val inj r n = inj[Σ{l: int}] l 1", "type-mismatch"],
  ],
  [
    "P-Construct",
    `λs:shape. case s of ${line} (unfold[shape], (x, y)) ⇒ x end`,
    [`λs:nat. case s of ${line} (unfold[shape], _) ⇒ 1 end`, "type-mismatch"],
    ["λs:shape. case s of construct{Dot} Dot (unfold[shape]) ⇒ 1 end", "layout-mismatch"],
  ],
  [
    "P-Tagged",
    "val tag(e, n) = tag(e, 1)",
    ["val tag(e, n) = 1", "type-mismatch"],
    ["val tag(e, true) = tag(e, 1)", "type-mismatch"],
  ],
  ["P-Ref", "val ref(n) = ref[int](1)", ["val ref(n) = 1", "type-mismatch"]],
  ["P-List", "val list(n) = list[int](1)", ["λx:f a. case x of list() ⇒ 1 end", "type-mismatch"]],
  ["P-Vector", "val vector(n) = vector[int](1)", ["val vector(n) = list[int](1)", "type-mismatch"]],
  [
    "P-Or",
    "val ((1, n) | (n, 2)) = (1, 2)",
    ["val ((1, n) | (_, _)) = (1, 2)", "pattern-variables"],
    ["val ((_, _) | (1, n)) = (1, 2)", "pattern-variables"],
    ["val ((n, _) | (_, n)) = (1, true)", "type-mismatch"],
  ],
];

describe.each(rules)("rule %s", (rule, accepted, ...refused) => {
  test(`accepts ${accepted}`, () => {
    const { diagnostic, derivations } = lastReport(accepted);
    expect(diagnostic).toBeUndefined();
    expect(rulesUsed(derivations)).toContain(rule);
  });

  test.each(refused)("refuses %s", (text, code) => {
    const { diagnostic, derivations } = lastReport(text);
    expect(diagnostic?.code).toBe(code);
    expect(derivations.flatMap(failedRules)).toContain(rule);
  });
});
