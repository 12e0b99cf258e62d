import type { Help } from "@knotml/source";

const vectors = "N :: ∗; z : N; s : N → N; V :: N → ∗;";

export const lfHelp: Help = {
  source:
    "Aspinall and Hofmann, Dependent Types, in Advanced Topics in Types and Programming Languages",
  sections: [
    {
      title: "Phrases",
      forms: [
        ["X :: K   x : T", "Declares a family or a constant", vectors],
        [
          "x = t   x : T = t",
          "Defines a term or a type, which stays folded",
          `${vectors} one = s z; One = V one;`,
        ],
        ["t   t : T", "Finds a type or a kind, or checks one", `${vectors} V z; s z : N;`],
        ["normal t", "Prints the normal form", `${vectors} normal (λx : N. s x) z;`],
        ["check s ≡ t", "Compares terms, types or kinds", `${vectors} check (λx : N. s x) ≡ s;`],
        [
          "infix left 5 f",
          "Makes a constant an operator; also `prefix` and `postfix`",
          `${vectors} plus : N → N → N; infix left 5 plus; z plus s z;`,
        ],
      ],
    },
    {
      title: "Terms and types",
      forms: [
        [
          "Πx : T. T   T → T",
          "A dependent function type, and a plain one",
          `${vectors} grow : Πn : N. V n → V (s n);`,
        ],
        ["λx : T. t   t t", "A function, and an application", `${vectors} (λx : N. s x) z;`],
        [
          "_",
          "A blank, which is inferred. A hole `?name` prints its goal instead.",
          `${vectors} e : V z; f : Πn : N. V n → N; f _ e;`,
        ],
        [
          "Πx | T. T   @f",
          "An implicit argument, and how to write it after all",
          `${vectors} e : V z; f : Πn | N. V n → N; f e; @f z e;`,
        ],
        [
          "implicit x : T",
          "Quantifies the capitalised variables, as Twelf does",
          `${vectors} implicit grow : V M → V (s M);`,
        ],
      ],
    },
    {
      title: "Extensions",
      forms: [
        [
          "Σx : T. T   (t, t : T)   t.1",
          "Dependent sums",
          `switch sigma on; ${vectors} e : V z; (z, e : Σn : N. V n).2;`,
        ],
        [
          "Prop   Prf t   all x : T. t",
          "The Calculus of Constructions",
          "switch cc on; id : Prf (all a : Prop. all x : Prf a. a) = λa. λx. x;",
        ],
        [
          "inductive F : T = c : T | …",
          "An inductive family, with the principle `FInd`",
          "switch cc on; inductive nat : Prop = zero : Prf nat | succ : Prf nat → Prf nat;",
        ],
        [
          "a : type.",
          "A text that starts so, or with `%`, is in Twelf's syntax",
          "n : type. z : n. is : n -> type. any : is X.",
        ],
      ],
    },
  ],
  slips: [
    {
      words: ["type", "Type"],
      hint: "The kind of types is `∗`, or `*`: write `A :: *`.",
      example: "A :: Type;",
    },
    {
      words: ["val", "let", "def"],
      hint: "A definition has no keyword: write `x = t`.",
      example: "val x = y;",
    },
    {
      words: ["forall"],
      hint: "Write `Πx : T. …`, or `Pi x : T. …`.",
      example: "A :: *; f : forall x : A. A;",
    },
  ],
};
