import type { Help } from "@knotml/source";

const bits = `type Bit = {∃X, {on : X, read : X → Bool}};
val p = {*Bool, {on = true, read = λx : Bool. x}} as Bit;
val q = {*Int, {on = 1, read = λx : Int. x > 0}} as Bit;
`;

export const fmlHelp: Help = {
  source: "Pitts, Typed Operational Reasoning",
  firstPane: "Evidence",
  sections: [
    {
      title: "Questions",
      forms: [
        [
          "compare s ≡ t",
          "Answers `equivalent`, with a proof; `different`, with a context; or `unknown`",
          "compare λn : Int. n + n ≡ λn : Int. 2 * n; compare λn : Int. n + n ≡ λn : Int. n * n;",
        ],
        [
          "compare X, x : T ⊢ s ≡ t",
          "Compares open terms",
          "compare X, f : X → Int, x : X ⊢ f x + f x ≡ 2 * f x;",
        ],
        [
          "compare s ≡ t by r",
          "Proves packages equivalent by a relation, or names the operation that leaves it",
          `${bits}compare p ≡ q by λb : Bool. λn : Int. b = (n > 0);`,
        ],
        [
          "compare s ≡ t by [(v, v), …]",
          "The same, with a table of the related pairs",
          `${bits}compare p ≡ q by [(true, 1)];`,
        ],
        ["check s ≡ t", "Fails unless there is a proof", "check let x = 1 in x + 1 ≡ 2;"],
        [
          "bound contexts N   bound depth N   bound steps N",
          "Sets how far later questions go",
          "bound contexts 50; bound depth 8; bound steps 10000;",
        ],
      ],
    },
    {
      title: "Phrases",
      forms: [
        ["val x = t   val x : T = t   t", "Checks a term, and runs it", "val n : Int = 6; n * 7;"],
        [
          "type X = T",
          "Names a type",
          "type Test = Int → Bool; val zero : Test = λn : Int. n = 0;",
        ],
      ],
    },
    {
      title: "Types and terms",
      forms: [
        [
          "Int   + - * div mod   = ≠ < ≤ > ≥",
          "Unbounded integers. `n div 0` is 0.",
          "-7 div 2 ≤ 7 mod 2;",
        ],
        [
          "Bool   not ∧ ∨   if t then t else t",
          "Truth values",
          "if not true ∨ 1 < 2 then 1 else 0;",
        ],
        ["T → T   λx : T. t   t t", "Functions", "(λx : Int. x + 1) 2;"],
        [
          "fun f(x : T) = t : T",
          "A recursive function",
          "(fun f(n : Int) = if n = 0 then 1 else n * f (n - 1) : Int) 5;",
        ],
        ["{l : T}   {l = t}   t.l", "Records", "{x = 1, y = true}.y;"],
        ["∀X. T   λX. v   t [T]", "Polymorphism, of values only", "(λX. λx : X. x) [Int] 1;"],
        [
          "{∃X, T}   {*T, t} as T   let {*X, x} = t in t",
          "Packages",
          `${bits}let {*X, x} = q in x.read x.on;`,
        ],
        ["let x = t in t", "Sequencing", "let x = 1 + 2 in x * x;"],
        ["diverge   diverge [T]", "Never ends, at `Bool` or at T", "compare diverge [Int] ≡ 0;"],
      ],
    },
  ],
  slips: [
    {
      words: ["int", "bool", "Nat"],
      hint: "The ground types are `Int` and `Bool`.",
      example: "λx : int. x;",
    },
    { words: ["rec"], hint: "Write `fun f(x : Int) = … : Int`.", example: "let rec f = 1 in f;" },
    {
      words: ["pack", "unpack", "open"],
      hint: "Write `{*T, t} as {∃X, T}` to pack, and `let {*X, x} = t in t` to unpack.",
      example: "pack 1 as {∃X, X};",
    },
    {
      words: ["ref"],
      hint: "F_ML has no state: its only effect is divergence.",
      example: "ref 0;",
    },
  ],
};
