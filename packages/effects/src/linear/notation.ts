import { Notation } from "@knotml/source";
import { constantQualifiers } from "./qualifiers.js";

const keywords = `val type fun let in if then else split as case of inl inr roll unroll rec true
  false bool int unit array swap length free inc dec`.split(/\s+/);

export const notation = new Notation({
  keywords: [...keywords, ...constantQualifiers],
  punctuation: "( ) [ ] , . : | = + - ~ #".split(" "),
  symbols: {
    λ: ["fn", "\\"],
    Λ: ["Fn", "/\\"],
    "∀": ["forall"],
    "→": ["->"],
    "⇒": ["=>"],
    "×": ["*"],
    "⟨": ["<"],
    "⟩": [">"],
    "≤": ["<="],
  },
});
