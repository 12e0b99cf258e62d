import type { Help } from "@knotml/source";

export const simpleHelp: Help = {
  source: "Crary, Logical Relations and a Case Study in Equivalence Checking",
  firstPane: "Reductions",
  sections: [
    {
      title: "Phrases",
      forms: [
        [
          "compare s ≡ t",
          "Asks both methods: the type-directed algorithm, and normalise-and-compare",
          "assume x, y : Unit; compare x ≡ y;",
        ],
        [
          "check s ≡ t   check s ≡ t : T",
          "Fails unless the algorithm finds the terms equivalent",
          "assume f : b → b; check λx : b. f x ≡ f : b → b;",
        ],
        ["assume x, y : T", "Declares variables", "assume f, g : b → b;"],
        ["constant k, l", "Declares constants of the base type", "constant k; k;"],
        ["val x = t", "Names a term", "val id = λx : b. x; id;"],
        ["t", "Gives the type, and the βη-normal form", "(λf : b → b. λx : b. f x) (λy : b. y);"],
      ],
    },
    {
      title: "Types and terms",
      forms: [
        ["b", "The base type", "λx : b. x;"],
        ["Unit   unit", "The type with one element", "check λu : Unit. u ≡ λu : Unit. unit;"],
        ["T → T   λx : T. t   t t", "Functions", "constant k; (λx : b. x) k;"],
        ["T × T   ⟨t, t⟩   t.1   t.2", "Pairs", "assume p : b × b; compare ⟨p.1, p.2⟩ ≡ p;"],
      ],
    },
  ],
  slips: [
    {
      words: ["Int", "int", "Nat", "Bool", "bool"],
      hint: "The only base type is `b`.",
      example: "assume n : Nat;",
    },
    {
      words: ["fun", "lambda"],
      hint: "Write `λx : b. …`, or `fn x : b. …`.",
      example: "fun x : b. x;",
    },
    { words: ["="], hint: "Equivalence is `≡`, or `==`.", example: "compare unit = unit;" },
  ],
};
