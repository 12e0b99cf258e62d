import type { Constant } from "../tree/common.js";

// prettier-ignore
const standardWords = [
  "abstype", "and", "andalso", "as", "case", "datatype", "do", "else", "end", "eqtype",
  "exception", "fn", "fun", "functor", "handle", "if", "in", "include", "infix", "infixr", "let",
  "local", "nonfix", "of", "op", "open", "orelse", "raise", "rec", "sharing", "sig", "signature",
  "struct", "structure", "then", "type", "val", "where", "while", "with", "withtype",
  ":", ":>", "|", "=", "=>", "->", "#",
] as const;

const knotWords = ["module", "pack", "unpack", "packtype", "->>", ":>>"] as const;

type Punctuation = "(" | ")" | "[" | "]" | "{" | "}" | "#[" | "," | ";" | "_" | "." | "...";

/** A reserved word or a mark is its own kind. The other kinds are capitalised. */
export type TokenKind =
  | (typeof standardWords)[number]
  | (typeof knotWords)[number]
  | Punctuation
  | "funsig"
  | "Name"
  | "LongName"
  | "TypeVariable"
  | "Constant"
  /** Text that the lexer has already complained about. */
  | "Invalid"
  | "EndOfFile";

export interface Token {
  readonly kind: TokenKind;
  readonly start: number;
  readonly end: number;
  /** The token as it is written. */
  readonly text: string;
  readonly constant: Constant | undefined;
}

export const reservedInStandardML: ReadonlyMap<string, TokenKind> = new Map(
  standardWords.map((word) => [word, word]),
);

export const reservedInKnot: ReadonlyMap<string, TokenKind> = new Map(
  [...standardWords, ...knotWords].map((word) => [word, word]),
);

/** Whether Knot reserves this word although Standard ML does not. */
export function isKnotWord(text: string): boolean {
  return reservedInKnot.has(text) && !reservedInStandardML.has(text);
}
