import type { Help } from "@knotml/source";

export const namesHelp: Help = {
  source: "Dreyer, Understanding and Evolving the ML Module System, chapter 7",
  sections: [
    {
      title: "Phrases",
      forms: [
        ["val x = e", "Defines a variable", "val x = 1 + 2;"],
        ["type T = C", "Names a type", "type Pair = int × bool;"],
        ["assume x : C", "Gives a variable a type and no value", "assume f : int → bool; f 1;"],
        [
          "check C ≡ C [{X}]",
          "Compares types, but for the names given",
          "check box{X}(int) ≡ box(int) [{X}];",
        ],
      ],
    },
    {
      title: "Safe recursion",
      forms: [
        [
          "saferec(X ▷ x : C. e)",
          "Recursion: `e` may not need the name `X`",
          "saferec(X ▷ f : int → int. λ{X} n : int. if n = 0 then 1 else n × unbox(f) (n - 1)) 5;",
        ],
        [
          "λ{X} x : C. e",
          "A function that may be called only once `X` is defined",
          "λX. λ{X} b : box{X}(int). unbox(b);",
        ],
        [
          "λX. e   e{X}",
          "Abstracts over a name, and supplies a support",
          "(λX. λ{X} n : int. n){} 1;",
        ],
        ["box{X}(e)   unbox(e)", "A value that can be read only with `X`", "unbox(box(1));"],
        [
          "delay{X}(e)   force(e)",
          "A computation that runs once, when it is forced",
          "force(delay(1 + 2));",
        ],
        [
          "rec(x : C. e)",
          "Recursion that is checked at run time",
          "rec(f : int → int. λn : int. if n = 0 then 0 else force(f) (n - 1)) 3;",
        ],
      ],
    },
    {
      title: "Data and effects",
      forms: [
        ["⟨e, e⟩   π1(e)   π2(e)", "Pairs; `⟨⟩` is unit", "π2(⟨1, true⟩);"],
        ["nil[C]   e :: e   case", "Lists", "case 1 :: nil[int] of nil ⇒ 0 | x :: rest ⇒ x;"],
        [
          "let x = e in e   if",
          "With `+ - × = ≤` on integers",
          "let n = 3 in if n ≤ 2 then 0 else n × n;",
        ],
        [
          "ref(e)   get(e)   set(e, e)",
          "References",
          "let r = ref(1) in let _ = set(r, 2) in get(r);",
        ],
        [
          "callcc[C](k. e)   throw[C](e, e)",
          "Continuations",
          "callcc[int](k. 1 + throw[int](k, 2));",
        ],
      ],
    },
  ],
  slips: [
    {
      words: ["fun", "letrec", "fix"],
      hint: "Write a recursive function with `saferec(X ▷ f : C. λ{X} x : C. e)`.",
      example: "fun f x = x;",
    },
    {
      words: ["fetch", "!"],
      hint: "Read a recursive variable with `unbox(x)`, and a reference with `get(r)`.",
      example: "saferec(X ▷ x : int. fetch(x));",
    },
    {
      words: ["struct", "structure", "module", "sig"],
      hint: "This calculus has no modules: try `modules` or `firstclass`.",
      example: "structure S = struct end;",
    },
    {
      words: ["end"],
      hint: "A `let` or a `case` has no `end` here.",
      example: "let x = 1 in x end;",
    },
    {
      words: ["=>", "⇒"],
      hint: "A function is `λx : C. e`, with a type and a dot.",
      example: "fn x => x;",
    },
  ],
};
