import type { Help } from "@knotml/source";

export const firstclassHelp: Help = {
  source: "Jaakkola, A Type System for First-Class Recursive ML Modules",
  sections: [
    {
      title: "Definitions",
      forms: [
        [
          "x = E   f x = E",
          "Every definition may be recursive",
          "sum n = if n = 0 then 0 else n + sum (n - 1); sum 4;",
        ],
        ["x : T = E", "An annotation seals", "A : {type t; x : t} = {type t = int; x = 1};"],
        ["type t a = T", "Defines a type", "type pair a = {first : a; second : a};"],
        ["assume x : T", "A variable with no value", "assume S : {type t; x : t}; S.x;"],
        [
          "B and B",
          "Definitions that refer to each other",
          "even n = if n = 0 then true else odd (n - 1) and odd n = if n = 0 then false else even (n - 1);",
        ],
      ],
    },
    {
      title: "Expressions",
      forms: [
        ["{B; …}   E.x", "A record, which is a module", "{x = 1; y = x + 1}.y;"],
        ["{extends E; B; …}", "A record with more fields", "{extends {x = 1}; y = 2};"],
        [
          "fun x ⇒ E   E E",
          "A function, which is a functor",
          "(fun (M : {type t; x : t}) ⇒ M.x) {type t = int; x = 1};",
        ],
        [
          "let B; … in E   if",
          "With `+ - × = < ≤` on integers",
          "let n = 3 in if n ≤ 2 then 0 else n × n;",
        ],
        ["E :> T", "Sealing", "{type t = int; x = 1} :> {type t; x : t};"],
        ["type T", "A type as a value", "list (type {x : int});"],
        ["nil   cons   null   head   tail", "Lists", "head (cons 1 nil);"],
      ],
    },
    {
      title: "Types",
      forms: [
        [
          "{D; …}",
          "A record type, which is a signature",
          "type ORDER = {type t; less : t → t → bool};",
        ],
        ["T where (D)", "Refines a signature", "type S = {type t; x : t} where (type t = int);"],
        [
          "(x : T) → T",
          "An impure function, or generative functor",
          "type MAKE = (X : {type t}) → {type u};",
        ],
        [
          "(x : T) ⇒ T",
          "A pure function, or applicative functor",
          "type APPLY = (X : {type t}) ⇒ {type u};",
        ],
        ["'a ⇒ T", "Implicit polymorphism", "id : 'a ⇒ a → a = fun x ⇒ x; id 1;"],
        [
          "(= E)   _",
          "The type of a pure expression; a type to infer",
          "x = 1; y : (= x) = 2; z : _ = true;",
        ],
      ],
    },
  ],
  slips: [
    {
      words: ["struct", "structure", "module"],
      hint: "A module is a record: `M = {type t = int; x = 1}`.",
      example: "M = struct x = 1 end;",
    },
    {
      words: ["sig", "signature"],
      hint: "A signature is a record type: `type S = {type t; x : t}`.",
      example: "type S = sig x : int end;",
    },
    {
      words: ["functor", "fn", "λ", "\\"],
      hint: "A function, or functor, is `fun (x : T) ⇒ E`.",
      example: "fn x => x;",
    },
    {
      words: ["val"],
      hint: "A definition has no keyword: `x = 1`.",
      example: "M = {val : int; x};",
    },
    { words: [","], hint: "Fields are separated by `;`.", example: "{x = 1, y = 2};" },
    { words: ["end"], hint: "A `let` has no `end` here.", example: "let x = 1 in x end;" },
  ],
};
