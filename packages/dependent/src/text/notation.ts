import { Notation } from "@knotml/source";

/** The tokens of `lf` and `pts`. */
export const notation = new Notation({
  keywords: ["all", "assume", "check", "implicit", "inductive", "normal", "_"],
  punctuation: ["(", ")", "[", "]", ",", ".", ":", "::", "=", "|", "?", "@"],
  symbols: {
    λ: ["fn", "\\", "lambda"],
    Π: ["Pi"],
    Σ: ["Sigma"],
    "→": ["->"],
    "∗": ["*"],
    "□": ["Box"],
    "≡": ["=="],
  },
});
