import { integerTokens } from "@knotml/dependent/internal";
import { Notation } from "@knotml/source";

const words = `program run with type compile int code ptr uptr arr jump if halt Mem malloc commit salloc sfree
  pack unpack roll unroll as newarray ldarr starr length fun var while else return`;

/** The tokens of assembly, and of the language that is compiled to it. */
export const notation = new Notation({
  keywords: [...integerTokens.keywords, ...words.split(/\s+/)],
  punctuation: [...integerTokens.punctuation, "[", "]", "{", "}", ",", ".", ":", ":=", "|", "..."],
  symbols: {
    ...integerTokens.symbols,
    "∀": ["forall"],
    "∃": ["exists"],
    μ: ["mu"],
    ε: ["empty"],
    λ: ["fn"],
    "→": ["->"],
  },
});
