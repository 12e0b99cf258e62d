import type { Help } from "@knotml/source";

export const fcHelp: Help = {
  source: "Jaakkola, A Type System for First-Class Recursive ML Modules, chapter 6",
  sections: [
    {
      title: "Phrases",
      forms: [
        ["val x = e", "Names a value", "val double = λn : int. n + n; double 2;"],
        ["assume x : T", "A variable with no value", "assume absurd : ∀a. a; absurd⟨int⟩;"],
        ["assume type α : κ", "An unknown type", "assume type f : type → type; λx : f int. x;"],
        ["check T : κ", "Kinding; `?` asks for the kind", "check λa. a → a : ?;"],
        ["check T ≡ T", "Equality; `?` asks for the normal form", "check (λa. list a) int ≡ ?;"],
      ],
    },
    {
      title: "Terms",
      forms: [
        [
          "λx : T. e   e e",
          "With `if`, and `+ - × = < ≤`",
          "(λn : int. if n ≤ 1 then 1 else n × n) 3;",
        ],
        ["Λα. e   e⟨T⟩", "Polymorphism", "(Λa. λx : a. x)⟨int⟩ 1;"],
        ["{l = e; …}   e.l", "Records", "{x = 1; y = true}.y;"],
        ["[T]", "A type as a value, of type `[= T]`", "[int → int];"],
        [
          "pack ⟨T, e⟩ as T   unpack",
          "Existentials",
          "unpack ⟨a, p⟩ = pack ⟨int, {x = 1; f = λn : int. n}⟩ as ∃a. {x : a; f : a → int} in p.f p.x;",
        ],
        ["let x = e in e", "A definition", "let x = 1 in x + x;"],
        [
          "let rec x : T = e; … in e",
          "Recursion, by backpatching",
          "let rec sum : int → int = λn : int. if n = 0 then 0 else n + sum (n - 1) in sum 4;",
        ],
        ["type α in e", "A new abstract type", "type a in λx : a. x;"],
        ["axiom c : α ~ T in e", "Defines it, once", "type a in axiom c : a ~ int in 1 ▸ sym c;"],
      ],
    },
    {
      title: "Coercions",
      forms: [
        ["e ▸ γ", "A cast; any type is a coercion to itself", "1 ▸ int;"],
        [
          "sym γ   γ ∘ γ",
          "Back, and one after another",
          "type a in axiom c : a ~ int in 1 ▸ sym c ∘ c;",
        ],
        [
          "γ → γ   {l : γ}   γ γ   ∀α. γ",
          "Each form of type lifts coercions",
          "type a in axiom c : a ~ int in (λn : int. n) ▸ sym c → int;",
        ],
        ["γ @ T", "Instantiates a coercion between `∀` types", "1 ▸ (∀a. a) @ int;"],
      ],
    },
  ],
  slips: [
    {
      words: ["fun", "fn"],
      hint: "A function is `λx : T. e`, or `\\x : T. e`.",
      example: "fun x => x;",
    },
    { words: [","], hint: "Fields are separated by `;`.", example: "{x = 1, y = 2};" },
  ],
};
