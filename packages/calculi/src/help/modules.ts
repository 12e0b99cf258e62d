import type { Help } from "@knotml/source";
import { coreSections, coreSlips } from "./core.js";

export const modulesHelp: Help = {
  source: "Dreyer, Understanding and Evolving the ML Module System, chapters 4, 6 and 8",
  sections: [
    {
      title: "Signatures",
      forms: [
        [
          "signature N = S",
          "Names a signature",
          "signature ORDER = ⟦type t, val less : t → t → bool⟧;",
        ],
        [
          "⟦type t, val x : C, module X : S⟧",
          "The signature of a structure",
          "signature S = ⟦type t = int, module A : ⟦val x : t⟧⟧;",
        ],
        [
          "Πtot (X : S). S   Πpar (X : S). S",
          "Of a total and of a partial functor",
          "signature F = Πtot (X : ⟦type t⟧). ⟦type u = X.t⟧;",
        ],
        [
          "ρ(X). S",
          "A recursively dependent signature",
          "signature R = ρ(X). ⟦type t, val x : X.t⟧;",
        ],
        [
          "check signature S ≤ S",
          "Compares signatures; `≡` too",
          "check signature ⟦type t = int⟧ ≤ ⟦type t⟧;",
        ],
      ],
    },
    {
      title: "Modules",
      forms: [
        [
          "module X = [type t = C, val x = e]",
          "Defines a structure",
          "module M = [type t = int, val x = 1]; M.x;",
        ],
        [
          "assume module X : S",
          "A module with no value",
          "assume module X : ⟦type t, val x : t⟧; X.x;",
        ],
        [
          "M :> S   M :>> S",
          "Basic and impure sealing",
          "module M = [type t = int, val x = 1] :> ⟦type t, val x : t⟧;",
        ],
        [
          "λtot (X : S). M   M tot(M)",
          "A total functor, which is applicative",
          "module F = λtot (X : ⟦type t⟧). [type u = list X.t]; module A = F tot([type t = int]);",
        ],
        [
          "λpar (X : S) : S. M   M par(M)",
          "A partial functor, which is generative",
          "module G = λpar (X : ⟦⟧) : ⟦type t⟧. [type t = int]; module B = G par([]);",
        ],
        [
          "purify(M)",
          "Makes a transparent module pure",
          "module P = purify([type t = int] :>> ⟦type t = int⟧);",
        ],
        [
          "let … in M : S end",
          "A local binding",
          "module L = let val n = 1 in [val x = n] : ⟦val x : int⟧ end;",
        ],
        [
          "package M as S   unpack e as S",
          "Modules as values",
          "module U = unpack (package [type t = int] as ⟦type t⟧) as ⟦type t⟧;",
        ],
        [
          "rec(X : S. M)   fetch(X)",
          "A recursive module",
          "module R = rec(X : ⟦val f : int → int⟧. " +
            "[val f = λn:int. if n = 0 then 0 else module(fetch(X)).f (n - 1)]); R.f 3;",
        ],
        [
          "module rec X : S = M and …",
          "Modules that refer to each other",
          "module rec A : ⟦val x : int⟧ = [val x = 1] " +
            "and B : ⟦val y : int⟧ = [val y = module(fetch(A)).x]; B.y;",
        ],
        [
          "roll(M)   unroll(M)",
          "Into and out of `ρ(X). S`",
          "module R = roll([type t = int]) :> ρ(X). ⟦type t⟧; module N = unroll(R);",
        ],
        [
          "new α ↑ K in M : S end   set",
          "A type that is declared before it is defined",
          "module D = new α ↑ T in set α := int in [type t = α] : ⟦type t = α⟧ end : ⟦type t⟧ end;",
        ],
      ],
    },
    ...coreSections,
  ],
  slips: [
    {
      words: ["struct", "structure"],
      hint: "A structure is `module M = [type t = int, val x = 1]`.",
      example: "module M = struct val x = 1 end;",
    },
    {
      words: ["sig"],
      hint: "A signature is `⟦type t, val x : t⟧`, or `[|type t, val x : t|]`.",
      example: "signature S = sig type t end;",
    },
    {
      words: ["functor"],
      hint: "A functor is `module F = λtot (X : S). M`, applied by `F tot(M)`.",
      example: "functor F (X : S) = X;",
    },
    ...coreSlips,
  ],
};
