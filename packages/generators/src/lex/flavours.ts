/** Three programs read ML-Lex's specifications, and the lexers that they write differ a little. */

/** SML/NJ's `ml-lex`; MLton's `mllex`; and `ml-ulex --ml-lex-mode`, which CM runs. */
export type LexerFlavour = "ml-lex" | "mlton" | "cm";

export const lexerFlavours: readonly LexerFlavour[] = ["ml-lex", "mlton", "cm"];

/** The `yypos` of the input's first character. */
export function firstPositionIn(flavour: LexerFlavour): number {
  return flavour === "mlton" ? 0 : 2;
}
