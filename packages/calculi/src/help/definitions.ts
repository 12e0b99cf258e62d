import type { Help } from "@knotml/source";

const sums = "switch sums on; ";
const singletons = "switch singletons on; ";

export const definitionsHelp: Help = {
  source: "Stone, Type Definitions",
  sections: [
    {
      title: "Phrases",
      forms: [
        ["type X = T   type X :: K = T", "Defines a type", "type Pair = λX :: ∗. X × X;"],
        ["assume X :: K   assume x : T", "Declares a variable", "assume X :: ∗; assume x : X;"],
        ["val x = t   val x : T = t   t", "Checks a term, and runs it", "val n : Nat = 1; n + 1;"],
        [
          "check S ≡ T   check S ≡ T :: K",
          "Compares types. The derivation shows each δ-step.",
          "type X = Nat; check Nat → X ≡ X → Nat;",
        ],
        ["kind T   check T :: K", "Finds or checks a kind", "kind λX :: ∗. X; check Nat :: ∗;"],
        [
          "reduce T   normal T",
          "Shows the steps to a weak head normal form, or gives the long normal form",
          "type Pair = λX :: ∗. X × X; reduce Pair (Pair Nat); normal Pair (Pair Nat);",
        ],
      ],
    },
    {
      title: "Fω with pairs",
      forms: [
        [
          "∗   K ⇒ K",
          "Kinds. In ASCII write `( * => *)`, as `(*` starts a comment.",
          "assume F :: (∗ ⇒ ∗) ⇒ ∗;",
        ],
        ["λX :: K. T   T T", "Type operators", "normal (λX :: ∗. X → X) Nat;"],
        ["T → T   λx : T. t   t t", "Functions", "(λx : Nat. x + 1) 2;"],
        ["∀X :: K. T   λX :: K. t   t [T]", "Polymorphism", "(λX :: ∗. λx : X. x) [Bool] true;"],
        ["T × T   {t, t}   t.1   t.2", "Pairs", "{1, unit}.2;"],
        ["Nat   Bool   Unit", "Base types, with `+` and `if`", "if true then 1 + 2 else 0;"],
        ["let x = t in t", "Names a value", "let x = 1 in x + x;"],
        [
          "let X = T in t",
          "Defines a type, whose name starts with a capital",
          "let X = Nat in (λx : X. x + 1) 4;",
        ],
      ],
    },
    {
      title: "Translucent sums: switch sums on",
      forms: [
        [
          "module m = M   module M",
          "Checks a module, and runs it",
          `${sums}module m = ⦇1⦈; module ⦇m, m⦈;`,
        ],
        [
          "interface I = I   assume module m : I",
          "Names an interface; declares a module",
          `${sums}interface Abstract = ⦇∗⦈; assume module m : Abstract;`,
        ],
        [
          "⦇t⦈ : ⦇T⦈   !M",
          "A module that holds a term. In ASCII the brackets are `(|` and `|)`.",
          `${sums}!(⦇1⦈ :> ⦇Nat⦈) + 1;`,
        ],
        [
          "⦇T :: K⦈ : ⦇K = T⦈   ⦇K⦈   !W",
          "A module that holds a type, whose interface shows it or hides it",
          `${sums}module m = ⦇Nat :: ∗⦈; check !m ≡ Nat;`,
        ],
        [
          "⦇M, M⦈ : Σm : I. I   M.1   M.2",
          "A pair. `I × I` is the interface that does not depend.",
          `${sums}module ⦇⦇Nat :: ∗⦈, ⦇3⦈⦈.2;`,
        ],
        [
          "λm : I. M : Πm : I. I   M M",
          "A functor. `I → I` is the interface that does not depend.",
          `${sums}module (λm : ⦇∗⦈. ⦇!m × !m :: ∗⦈) ⦇Nat :: ∗⦈;`,
        ],
        ["M :> I", "Seals", `${sums}module ⦇⦇Nat :: ∗⦈, ⦇3⦈⦈ :> Σm : ⦇∗⦈. ⦇!m⦈;`],
        ["let m = M in M", "Names a module", `${sums}module let m = ⦇1⦈ in ⦇m, m⦈;`],
        [
          "check interface I <: I   check interface I ≡ I",
          "Compares interfaces",
          `${sums}check interface ⦇∗ = Nat⦈ <: ⦇∗⦈;`,
        ],
      ],
    },
    {
      title: "Singleton kinds: switch singletons on",
      forms: [
        [
          "S(T)   S(T :: K)",
          "The types that are equivalent to T",
          `${singletons}assume F :: S(λX :: ∗. X :: ∗ ⇒ ∗); check F Nat ≡ Nat;`,
        ],
        ["ΠX :: K. K", "A dependent operator", `${singletons}check λX :: ∗. X :: ΠX :: ∗. S(X);`],
        [
          "ΣX :: K. K   {T, T}   π1 T   π2 T",
          "Pairs of types. In ASCII the projections are `fst` and `snd`.",
          `${singletons}assume P :: ΣX :: ∗. S(X); check π2 P ≡ π1 P;`,
        ],
        [
          "check kind K <: K   check kind K ≡ K",
          "Compares kinds",
          `${singletons}check kind ∗ ⇒ S(Nat) <: S(Nat) ⇒ ∗;`,
        ],
      ],
    },
  ],
  slips: [
    { words: ["Int", "int"], hint: "The type of numbers is `Nat`.", example: "λx : Int. x;" },
    { words: ["Type"], hint: "The kind of types is `∗`, or `*`.", example: "assume X :: Type;" },
    {
      words: ["struct", "sig", "mod"],
      hint: "A module is built of `⦇t⦈`, `⦇T :: K⦈` and pairs `⦇M, M⦈`.",
      example: "module m = struct val x = 1 end;",
    },
  ],
};
