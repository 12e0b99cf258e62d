import { Notation, type TokenCursor } from "@knotml/source";

export const notation = new Notation({
  keywords: [
    ...["assume", "type", "val", "module", "interface", "check", "kind", "normal", "reduce"],
    ...["let", "in", "if", "then", "else", "true", "false", "unit", "Nat", "Bool", "Unit"],
  ],
  punctuation: ["(", ")", "{", "}", "[", "]", ",", ".", ":", "::", ":>", "<:", "=", "+", "!", "S("],
  symbols: {
    λ: ["fn", "\\"],
    "∀": ["All", "forall"],
    Π: ["Pi"],
    Σ: ["Sigma"],
    π1: ["fst"],
    π2: ["snd"],
    "→": ["->"],
    "⇒": ["=>"],
    "≡": ["=="],
    "⦇": ["(|"],
    "⦈": ["|)"],
    "⇝": ["~>"],
    "⇓": ["=>*"],
    "↑": ["^"],
    "×": ["*"],
    "∗": ["*"],
  },
});

/** In ASCII, `*` between two operands is `×`. */
export const acceptTimes = (cursor: TokenCursor): boolean =>
  cursor.accept("×") || cursor.accept("∗");
