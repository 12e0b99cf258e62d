import { Notation } from "@knotml/source";

/** The constants that are written as one word. */
export const wordConstants = [
  "true",
  "false",
  "π1",
  "π2",
  "inj1",
  "inj2",
  "case",
  "ref",
  "fix",
  "rapply",
  "send",
] as const;

/** The constants that are written as a mark, and so need parentheses to stand alone. */
export const markConstants = ["+", "-", "×", "=", "≤", "<", ":=", "!"] as const;

export const notation = new Notation({
  keywords: [
    ...["val", "rec", "assume", "type", "data", "and", "solve", "kind", "unchecked"],
    ...["let", "letrec", "in", "if", "then", "else", "with", "without"],
    ...wordConstants.filter((word) => !word.startsWith("π")),
  ],
  punctuation: [..."()[]{},.:|=<+-~!`#", ":="],
  symbols: {
    λ: ["fn", "\\"],
    π1: ["fst"],
    π2: ["snd"],
    "→": ["->"],
    "×": ["*"],
    "≤": ["<="],
    "⟨": ["<|"],
    "⟩": ["|>"],
    "∀": ["forall"],
    "∃": ["exists"],
    "∧": ["&", "/\\"],
    "⪯": ["<:"],
    "⟦": ["[|"],
    "⟧": ["|]"],
    "∂": ["every"],
    Π: ["Pi"],
    Σ: ["Sigma"],
    "Π∘": ["Record"],
    "Σ∘": ["Variant"],
    Λ: ["Fn"],
  },
});

/** Type variables and data constructors start with a capital. */
export const isCapitalised = (name: string): boolean => /^\p{Lu}/u.test(name);
