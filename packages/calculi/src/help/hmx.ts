import type { Help } from "@knotml/source";

const list = "data list X = Σ(Nil : unit; Cons : X × list X);";

export const hmxHelp: Help = {
  source: "Pottier and Rémy, The Essence of ML Type Inference",
  sections: [
    {
      title: "Phrases",
      forms: [
        ["t   val x = t", "Finds a principal scheme, and a value", "val id = λx. x; id id 1;"],
        [
          "val rec f = λx. t",
          "A recursive function",
          "val rec sum = λn. if n = 0 then 0 else n + sum (n - 1); sum 4;",
        ],
        [
          "type t X   assume x : σ",
          "An abstract type, and a constant that does not run",
          "type set X; assume single : X → set X; single (single 1);",
        ],
        [
          "solve C",
          "Solves a constraint. The solver can be stepped even if it is false.",
          "solve X → int = bool → Y;",
        ],
        ["kind T", "Finds the kinds of a type's variables", "kind X → Π(a : int; Y → ∂X);"],
        ["unchecked t", "Runs a term that may have no type", "unchecked (λf. f f) (λx. x);"],
        [
          "switch types recursive",
          "Lets a type contain itself",
          "switch types recursive; λf. f f;",
        ],
        [
          "switch restriction off",
          "Generalises every `let`, which is unsound",
          "switch restriction off; val cell = ref (λx. x);",
        ],
        ["switch solver rules", "Answers by the rewrite rules", "switch solver rules; λx. x;"],
      ],
    },
    {
      title: "Terms",
      forms: [
        ["λx. t   t t", "A function, and an application", "λf. λx. f (f x);"],
        ["let x = t in t", "A polymorphic definition", "let f = λz. z in (f 1, f true);"],
        [
          "letrec f = λx. t in t   fix",
          "Recursion",
          "letrec down = λn. if n ≤ 0 then n else down (n - 2) in down 5;",
        ],
        [
          "(t : T)   λx : T. t",
          "An annotation. Its variables may be any types.",
          "(succ : X → X);",
        ],
        ["()   (t, t)   π1   π2", "Unit and pairs", "π2 ((), ~1);"],
        ["inj1   inj2   case t t t", "Sums", "case (inj2 true) succ (λb. 0);"],
        ["ref   !t   t := t", "References", "let r = ref 1 in r := !r + 1;"],
      ],
    },
    {
      title: "Data types",
      forms: [
        ["data t X = Σ(A : T; B : T)", "A variant type", `${list} Cons (1, Nil ());`],
        [
          "case t [A : t | B : t]",
          "Applies the function for a constructor",
          `${list} λl. case l [Nil : λ_. 0 | Cons : π1];`,
        ],
        [
          "data t X = Π(a : T; b : T)   {a = t; b = t}   t.a",
          "A record type",
          "data point = Π(x : int; y : int); {x = 1; y = 2}.y;",
        ],
      ],
    },
    {
      title: "Rows",
      forms: [
        [
          "⟨a = t; b = t⟩   t.⟨a⟩",
          "A finite record, of a type `Π∘ R`",
          "val get = λr. r.⟨a⟩; get ⟨a = 1; b = true⟩;",
        ],
        [
          "⟨t with a = t⟩   ⟨t without a⟩",
          "Adds or removes a field. `with!` and `without!` insist on a change.",
          "λr. ⟨⟨r without! a⟩ with! b = 1⟩;",
        ],
        [
          "{a = t; t}   {t with a = t}   t.{a}",
          "A full record, of a type `Π R`. Its last term is at every other label.",
          "{{0} with a = true}.{b};",
        ],
        ["rapply t t", "Applies label by label", "rapply {a = not; succ} {a = true; 0};"],
        [
          "`a t   [`a : t | `b : t]   [`a : t | t]",
          "A variant, of a type `Σ∘ R`; a filter; one with a function for all other labels",
          "[`some : succ | `none : λ_. 0] (`some 1);",
        ],
        [
          "#a t   send t t",
          "A message, of a type `Σ R`, for a full record of methods",
          "send {twice = λn. 2 × n; succ} (#twice 4);",
        ],
      ],
    },
    {
      title: "Constraints",
      forms: [
        ["T = T   C ∧ C   ∃X Y. C   true", "Equations", "solve ∃Y. X = Y → Y ∧ Z = ref Y;"],
        [
          "let x : ∀X[C]. T in C   x ⪯ T   σ ⪯ T",
          "A scheme, and its instances",
          "solve let x : ∀X Y[Y = int]. Y → X in x ⪯ Z;",
        ],
        ["⟦t : T⟧", "The constraint of a term", "solve ⟦λf. f f : X⟧;"],
        [
          "(a : T; R)   ∂T   pre T   abs",
          "A row with a field; one with T at every label; a present and an absent field",
          "solve (a : pre int; X) = (b : Y; a : Z; ∂abs);",
        ],
      ],
    },
  ],
  slips: [
    {
      words: ["fun"],
      hint: "Write `val f = λx. …`, or `val rec f = fn x. …`.",
      example: "fun f x = x;",
    },
    { words: ["datatype"], hint: `Write \`${list}\``, example: "datatype t = A | B;" },
    {
      words: ["of", "match"],
      hint: "Write `case t [A : λx. … | B : λy. …]`.",
      example: "case x of A | B;",
    },
    { words: ["end"], hint: "`let x = t in t` has no `end`.", example: "let x = 1 in x end;" },
    { words: [">"], hint: "A function is `λx. t`, or `fn x. t`.", example: "fn x => x;" },
  ],
};
