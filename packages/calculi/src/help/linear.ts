import type { Help } from "@knotml/source";
import { noModules } from "./core.js";

export const linearHelp: Help = {
  source: "Walker, Substructural Type Systems: ATTAPL chapter 1",
  sections: [
    {
      title: "Phrases",
      forms: [
        [
          "val x = t",
          "A definition; a restricted one lasts until it is used",
          "val x = lin 1; x + 2;",
        ],
        [
          "fun f(x : T) : T = t",
          "A recursive function",
          "fun sum(n : int) : int = if n = 0 then 0 else n + sum (n - 1); sum 3;",
        ],
        ["assume x : T", "A variable with no value", "assume f : lin int → bool; f (lin 1);"],
        ["type name[a, #p] = T", "Names a type", "type twice[a] = lin (a × a);"],
      ],
    },
    {
      title: "Qualifiers",
      forms: [
        ["un", "Used freely; this is the default", "let x = un 1 in x + x;"],
        ["lin", "Used exactly once, and then freed", "let x = lin true in if x then 1 else 2;"],
        ["aff", "Used at most once", "let x = aff 1 in 2;"],
        ["rel", "Used at least once", "let x = rel 1 in x + x;"],
        [
          "ord",
          "On a stack: used once, newest first",
          "split ord ⟨ord 1, ord 2⟩ as x, y in x + y;",
        ],
        [
          "rc   inc(t)   dec(t, t)",
          "Counted; the last `dec` runs the finaliser",
          "split inc(rc 1) as x, y in x + y;",
        ],
      ],
    },
    {
      title: "Terms",
      forms: [
        [
          "q ⟨t, t⟩   split t as x, y in t",
          "Pairs; `(t, t)` is a linear one",
          "split lin ⟨lin 1, 2⟩ as x, y in x + y;",
        ],
        ["q λx : T. t   t t", "Functions", "(lin λx : lin int. x + 1) (lin 2);"],
        ["q inl[P] t   case", "Sums", "case lin inl[int + bool] 1 of inl n ⇒ n | inr b ⇒ 0;"],
        [
          "roll[P] t   unroll t",
          "Recursive types",
          "type nat = rec n. unit + n; unroll (roll[nat] (inl[nat] ()));",
        ],
        [
          "q Λa, #p. t   t [P, q]",
          "Polymorphism over pretypes and qualifiers",
          "(Λa, #p. λx : #p a. x) [int, lin] (lin 1);",
        ],
        [
          "q array[T](t, …)   swap(t[t], t)",
          "Arrays, with `length(t)` and `free(t, t)`",
          "split swap(lin array[int](1, 2)[0], 7) as a, old in (free(a, λn : int. ()); old);",
        ],
      ],
    },
  ],
  slips: [
    {
      words: ["linear", "affine", "relevant", "ordered"],
      hint: "The qualifiers are `un`, `lin`, `aff`, `rel`, `ord` and `rc`.",
      example: "linear 1;",
    },
    {
      words: ["fst", "snd", "π1", "π2"],
      hint: "Take a pair apart with `split t as x, y in t`, which uses both parts.",
      example: "fst ⟨1, 2⟩;",
    },
    {
      words: ["=>", "⇒"],
      hint: "A function is `λx : T. t`, with a type and a dot.",
      example: "fn x => x;",
    },
    {
      words: ["end"],
      hint: "A `let` or a `case` has no `end` here.",
      example: "let x = 1 in x end;",
    },
    { words: ["tt", "ff"], hint: "The Booleans are `true` and `false`.", example: "tt;" },
    noModules,
  ],
};
