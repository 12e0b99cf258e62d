import { extendNotation } from "@knotml/core/internal";

/** The tokens of `new` and `set`, which the module calculus has too. */
export const forwardTokens = {
  keywords: ["new", "set"],
  punctuation: [":="],
  symbols: { "↑": ["^"] },
} as const;

export const generativeNotation = extendNotation({
  ...forwardTokens,
  symbols: { ...forwardTokens.symbols, "↓": ["!"], ":≈": [":~"] },
});
