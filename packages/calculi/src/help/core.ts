import type { Help, HelpSection, Slip } from "@knotml/source";

/** The forms that `modules` and `generativity` inherit. */
export const coreSections: readonly HelpSection[] = [
  {
    title: "Definitions and questions",
    forms: [
      ["type α = C", "Defines a type", "type Pair = λα. α × α;"],
      ["val x = e", "Defines a variable", "val x : int = 1 + 2;"],
      [
        "fun f (x : C) : C = e",
        "Defines recursive functions",
        "fun sum (n : int) : int = if n = 0 then 0 else n + sum (n - 1); sum 4;",
      ],
      ["assume α : K", "A type variable of any kind", "assume F : T → T;"],
      ["assume val x : C", "A variable with no value", "assume val f : int → bool; f 1;"],
      ["check C : K", "Checks a kind", "check λα. α : Πα. S(α);"],
      ["check C : ?", "Asks for the principal kind", "check λα. α × int : ?;"],
      ["check C ≡ ?", "Asks for the normal form", "check (λα. α × α) int ≡ ?;"],
      [
        "check C ≡ C : K",
        "Compares constructors at a kind",
        "check λα. α ≡ λα. unit : S(unit) → T;",
      ],
      ["check kind K ≤ K", "Compares kinds; `≡` too", "check kind Πα. S(α) ≤ T → T;"],
    ],
  },
  {
    title: "Kinds and constructors",
    forms: [
      ["T   S(C)   1", "Types, just the type `C`, and the unit kind", "check int : S(int);"],
      [
        "S(C : K)",
        "Just the constructor `C` of kind `K`",
        "assume F : S(list : T → T); check F int ≡ ?;",
      ],
      [
        "Πα:K. K   K → K",
        "The kinds of `λα:K. C`, applied by `C C`",
        "check (λα. list α) int ≡ list int;",
      ],
      [
        "Σα:K. K   K × K",
        "The kinds of `(C, C)`, projected by `C.1`",
        "check (int, int) : Σα. S(α);",
      ],
      [
        "⟦l : K, …⟧",
        "The kinds of `[l = C, …]`, projected by `C.l`",
        "check [t = int, u = t] : ⟦t : T, u : S(t)⟧;",
      ],
      [
        "C → C   C × C   {l: C}   Σ{l: C}",
        "Function, pair, record and sum types",
        "type option = λα. Σ{none: unit, some: α};",
      ],
      [
        "∀α:K. C   ∃α:K. C   μα:K. C",
        "Universal, existential and recursive types",
        "type stream = μα. unit → int × α;",
      ],
    ],
  },
  {
    title: "Terms",
    forms: [
      ["λx:C. e   e e", "Functions", "(λn:int. n * n) 7;"],
      ["Λα:K. e   e [C]", "Polymorphism", "(Λα. λx:α. x) [bool] true;"],
      ["{l = e, …}   (e, e)   e.l", "Records and tuples", "{x = 1, y = (2, 3)}.y.1;"],
      [
        "let … in e end   if",
        "With `+ - * = < ≤` on integers",
        "let val n = 3 in if n < 2 then 0 else n end;",
      ],
      [
        "inj[C] l e   case",
        "Sums and patterns",
        "case inj[Σ{a: int, b: unit}] a 1 of inj a n ⇒ n | inj b _ ⇒ 0 end;",
      ],
      [
        "pack [C, e] as C   open",
        "Existentials",
        "let open [α, p] = pack [int, (1, λn:int. n)] as ∃α. α × (α → int) in p.2 p.1 end;",
      ],
      [
        "fold[C]⟨⟨e⟩⟩   unfold[C]⟨⟨e⟩⟩",
        "Into and out of a recursive type",
        "type nat = μα. Σ{zero: unit, succ: α}; fold[nat]⟨⟨inj[Σ{zero: unit, succ: nat}] zero ()⟩⟩;",
      ],
      [
        "rec(x:C. e)   fetch(x)",
        "Recursion by backpatching",
        "rec(f:int → int. λn:int. if n = 0 then 1 else n * fetch(f) (n - 1)) 5;",
      ],
      [
        "ref[C](e)   get[C](e)   assign[C](e, e)",
        "References",
        "val r = ref[int](1); assign[int](r, 2); get[int](r);",
      ],
      [
        'newtag[C] "N"   raise[C] e   try',
        "Exceptions",
        'val E = newtag[int] "E"; try raise[int] tag(E, 1) handle e ⇒ 0;',
      ],
    ],
  },
];

export const coreSlips: readonly Slip[] = [
  {
    words: ["datatype"],
    hint: "A datatype is a recursive sum: `type nat = μα. Σ{zero: unit, succ: α}`.",
    example: "datatype t = A | B;",
  },
  {
    words: ["exception"],
    hint: 'Make an exception with `val E = newtag[unit] "E"`.',
    example: "exception E;",
  },
  {
    words: ["=>", "⇒"],
    hint: "A function is `λx:C. e`, with a type and a dot.",
    example: "fn x => x;",
  },
  {
    words: ["Type", "*"],
    hint: "The kind of types is `T`. A pair type is `C × C`, or `C ** C`.",
    example: "type p = int * int;",
  },
  { words: ["tt", "ff"], hint: "The Booleans are `true` and `false`.", example: "tt;" },
];

export const noModules: Slip = {
  words: ["struct", "structure", "sig", "signature", "functor", "module"],
  hint: "This calculus has no modules: try `modules` or `firstclass`.",
  example: "structure M = struct end;",
};

export const coreHelp: Help = {
  source: "Dreyer, Understanding and Evolving the ML Module System, chapters 3, 6 and 8",
  sections: coreSections,
  slips: [...coreSlips, noModules],
};
