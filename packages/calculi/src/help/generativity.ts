import type { Help } from "@knotml/source";
import { coreSections, coreSlips, noModules } from "./core.js";

export const generativityHelp: Help = {
  source: "Dreyer, Recursive Type Generativity",
  sections: [
    {
      title: "Forward-declared types",
      forms: [
        [
          "new α ↑ K in e end",
          "Declares a type, which `e` must define once",
          "new α ↑ T in set α := int in () : unit end end;",
        ],
        [
          "set α := C in e : C end",
          "Defines a type, for `e` alone to see",
          "new α ↑ T in let val c = set α := int in {zero = 0, read = λn:int. n} " +
            ": {zero: α, read: α → int} end in c.read c.zero end end;",
        ],
        [
          "set α :≈ C in e : C end",
          "Defines a datatype, which may be recursive",
          "new α ↑ T in set α :≈ int in unfold[α]⟨⟨fold[α]⟨⟨1⟩⟩⟩⟩ : int end end;",
        ],
        [
          "Λα↓K. e   e [C]",
          "Polymorphism over stable types: `∀α↓K. C`",
          "(Λα↓T. λx:α. x) [int] 1;",
        ],
        [
          "Λα↑K. λx:C. e   e [↑α] e",
          "A function that defines the type it is given",
          "val define = Λα↑T. λ_:unit. set α := int in 1 : α end; " +
            "new β ↑ T in let val x = define [↑β] () in 0 end end;",
        ],
      ],
    },
    ...coreSections,
  ],
  slips: [...coreSlips, noModules],
};
