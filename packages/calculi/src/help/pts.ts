import type { Help } from "@knotml/source";

export const ptsHelp: Help = {
  source: "Aspinall and Hofmann, Dependent Types, section 2.7",
  firstPane: "Cube",
  sections: [
    {
      title: "Systems",
      forms: [
        [
          "switch system F",
          "Starts afresh in a named system. The first is CC.",
          "switch system F; λX : ∗. λx : X. x;",
        ],
        [
          "sorts … axioms … rules …",
          "Starts afresh in your own. `[s, s]` is a rule too.",
          "sorts Small, Large axioms Small : Large rules [Small, Small]; A : Small; A → A;",
        ],
        [
          "corner t",
          "Finds the least corner of the cube that accepts a term",
          "corner λX : ∗. X → X;",
        ],
      ],
    },
    {
      title: "Phrases",
      forms: [
        ["x : T", "Declares a variable", "A : ∗; a : A;"],
        ["x = t   x : T = t", "Defines one", "Id = ΠX : ∗. X → X; id : Id = λX : ∗. λx : X. x;"],
        ["t   normal t", "Finds a type, and a normal form", "A : ∗; normal (λX : ∗. X → X) A;"],
        ["check s ≡ t", "Compares terms, by β alone", "A : ∗; check (λX : ∗. X) A ≡ A;"],
      ],
    },
    {
      title: "Terms",
      forms: [
        [
          "∗   □",
          "The sorts of types and of kinds. In ASCII write `( * -> *)`, as `(*` starts a comment.",
          "(∗ → ∗) → ∗;",
        ],
        [
          "Πx : t. t   t → t",
          "A product, if the system has the rule for its sorts",
          "A : ∗; Πx : A. ∗;",
        ],
        ["λx : t. t   t t", "A function, and an application", "A : ∗; a : A; (λx : A. x) a;"],
      ],
    },
  ],
  slips: [
    { words: ["Type", "Prop"], hint: "The sort of types is `∗`, or `*`.", example: "A : Type;" },
    {
      words: ["forall"],
      hint: "Write `ΠX : ∗. …`, or `Pi X : *. …`.",
      example: "T = forall X : *. X;",
    },
  ],
};
