import type { Help } from "@knotml/source";
import { noModules } from "./core.js";

export const regionsHelp: Help = {
  source:
    "Henglein, Makholm and Niss, Effect Types and Region-Based Memory Management: ATTAPL chapter 3",
  firstPane: "Stepper",
  sections: [
    {
      title: "The base language, whose regions are inferred",
      forms: [
        ["val x = t   fun f x = t", "Definitions", "fun twice f x = f (f x); twice (λn. n + 1) 0;"],
        ["λx. t   t t   let x = t in t", "Functions", "let id = λx. x in id 1;"],
        [
          "letrec f x = t in t   fix f. u",
          "Recursion",
          "letrec fib n = if n < 2 then 1 else fib (n - 2) + fib (n - 1) in fib 5;",
        ],
        ["tt   ff   if", "Booleans, with `+ - × = < ≤` on integers", "if 1 < 2 then tt else ff;"],
        ["nil   t :: t   case", "Lists", "case 1 :: nil of nil ⇒ 0 | x :: rest ⇒ x;"],
        ["()   (t, t)   #1 t", "The unit, and pairs", "#2 ((), 1 + 2);"],
        ["inl t   inr t   case", "Sums", "case inl 1 of inl n ⇒ n | inr b ⇒ if b then 1 else 0;"],
        ["ref t   !t   t := t", "References", "let r = ref 1 in let u = r := !r + 1 in !r;"],
      ],
    },
    {
      title: "Regions and effects",
      forms: [
        ["t at ρ", "Allocates in a region; an unbound one is global", "(λx : bool. x) at ρ;"],
        ["new ρ. t", "A region that lives while `t` runs", "new ρ. ((λx : bool. x) at ρ) tt;"],
        [
          "some of these",
          "Inference fills in the rest",
          "new ρ. let p = (1, 2) at ρ in #1 p < #2 p;",
        ],
        [
          "λ⟦ρ⟧. u   t⟦ρ⟧",
          "Polymorphism over regions",
          "let f = (λ⟦ρ⟧. (λx : bool. x) at ρ) at ρ0 in new ρ1. f⟦ρ1⟧ tt;",
        ],
        ["ΛX. u   t[T]", "Polymorphism over types", "(ΛX. (λx : X. x) at ρ)[bool] tt;"],
        [
          "Λ{ε}. u   t{φ}",
          "Polymorphism over effects",
          "(Λ{ε}. (λf : (bool →{ε} bool, ρ). f tt) at ρ){};",
        ],
      ],
    },
    {
      title: "The chapter's other systems",
      forms: [
        [
          "system unboxed",
          "Inference that keeps integers out of regions",
          "system unboxed; (1 + 2) :: nil;",
        ],
        ["system labels", "Finds the principal labelling", "system labels; (λx. x) tt;"],
        [
          "system tl   t ! ρ",
          "The tagged language; `stl` adds scopes, `etl` effects",
          "system tl; (tt at l) ! l;",
        ],
        [
          "system unchecked",
          "Runs anything, to watch a pointer dangle",
          "system unchecked; new ρ. (λx. x) at ρ;",
        ],
      ],
    },
  ],
  slips: [
    {
      words: ["true", "false"],
      hint: "The Booleans are `tt` and `ff`, as in the book.",
      example: "if true then 1 else 2;",
    },
    { words: ["letregion"], hint: "A region is made by `new ρ. t`.", example: "letregion r in 1;" },
    {
      words: ["=>", "⇒"],
      hint: "A function is `λx. t`, or `fn x. t`, with a dot.",
      example: "fn x => x;",
    },
    {
      words: ["end"],
      hint: "A `let` or a `case` has no `end` here.",
      example: "let x = 1 in x end;",
    },
    noModules,
  ],
};
