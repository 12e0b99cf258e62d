import type { Help } from "@knotml/source";

const vector =
  "datatype Vector[n : int] = nil : Vector[0] | cons : Πn : int | 0 ≤ n. Int → Vector[n] → Vector[n + 1];";

export const dmlHelp: Help = {
  source: "Aspinall and Hofmann, Dependent Types, section 2.8",
  sections: [
    {
      title: "Phrases",
      forms: [
        ["val x = t   val x : T = t", "Defines a variable", "val x : Int[3] = 1 + 2;"],
        [
          "fun f : T = t and …",
          "Defines recursive functions",
          "fun down : Int → Int[0] = λx. if x ≤ 0 then 0 else down (x - 1); down 3;",
        ],
        ["datatype F[n : I] = c : T | …", "Declares a family with its constructors", vector],
        [
          "type T[n : I] = T   type T",
          "Names a type, or declares an abstract one",
          "type Below[n : int] = Σi : int | i < n. Int[i]; (2 : Below[3]);",
        ],
        ["sort s = {x : I | P}", "Names a sort of indices", "sort nat = {n : int | 0 ≤ n};"],
        [
          "assume x : T",
          "Gives a variable a type and no value",
          "assume brake : Πx : int | x ≤ 10. Int[x] → unit; brake 7;",
        ],
        ["check x : I, P ⊨ P", "Asks the solver", "check x : int, 2 × x ≥ 7 ⊨ x ≥ 4;"],
        ["try phrase", "Lists the constraints, even if some fail", "try λx : Int. 10 div x;"],
      ],
    },
    {
      title: "Types and terms",
      forms: [
        [
          "Int[i]   Bool[i]   Int",
          "Singleton integers and booleans; any integer",
          "(3 ≤ 4 : Bool[2]); (3 : Int);",
        ],
        [
          "Πx : I | P. T   λx : I. t   t[i]",
          "Abstraction over an index, which a call may leave out",
          "val next = λn : int. λx : Int[n]. x + 1; next[1] 1; next 1;",
        ],
        [
          "Σx : I | P. T   ([i], t)",
          "A pair with an index, which may be left out",
          "(([2], 2) : Σn : int | 0 < n. Int[n]);",
        ],
        [
          "let ([x], y, z) = t in t",
          "Takes pairs apart",
          "let ([n], x, y) = ((1, 1) : Σn : int. Int[n] × Int[n]) in (x - y : Int[0]);",
        ],
        [
          "if t then t else t",
          "Each branch knows how the test went",
          "λx : Int. if x = 0 then 0 else 10 div x;",
        ],
        [
          "match t with c[i] x y ⇒ t | …",
          "A branch that is impossible may be left out",
          `${vector} match cons 1 nil with cons x _ ⇒ x;`,
        ],
      ],
    },
  ],
  slips: [
    { words: ["case"], hint: "Write `match t with c x ⇒ …`.", example: "case x of nil => 0;" },
    {
      words: ["int"],
      hint: "`int` is the sort of indices. A program's integers have type `Int`.",
      example: "assume x : int;",
    },
  ],
};
