/** Where declarations start, and what the layout of the text suggests after an error. */
import { isLineBreak, isWhitespace } from "../lexer/characters.js";
import type { TokenKind } from "../lexer/token.js";
import type { Parser } from "./parser.js";

// prettier-ignore
const declarationWords = new Set<TokenKind>([
  "val", "fun", "type", "datatype", "abstype", "exception", "local", "open", "infix", "infixr",
  "nonfix", "structure", "signature", "functor", "module", "packtype", "funsig",
]);

/** Whether the token at `index` can begin a declaration. `functor (` begins a module. */
export function startsDeclaration(parser: Parser, index: number): boolean {
  const { kind } = parser.tokenAt(index);
  return (
    declarationWords.has(kind) && (kind !== "functor" || parser.tokenAt(index + 1).kind !== "(")
  );
}

/** Whether a `type` or `datatype` at `index` looks like the middle of a phrase: `where type`. */
export function continuesPhrase(parser: Parser, index: number): boolean {
  const { kind } = parser.tokenAt(index);
  const previous = parser.tokenAt(index - 1).kind;
  if (kind === "datatype") return previous === "=";
  return kind === "type" && (previous === "where" || previous === "and" || previous === "sharing");
}

/** How much white space precedes the token, if nothing else on its line does. */
export function indentation(parser: Parser, index: number): number | undefined {
  const { text } = parser.file;
  const { start } = parser.tokenAt(index);
  let offset = start;
  for (; offset > 0 && !isLineBreak(text.charCodeAt(offset - 1)); offset -= 1) {
    if (!isWhitespace(text.charCodeAt(offset - 1))) return undefined;
  }
  return start - offset;
}

export function startsLine(parser: Parser, index: number): boolean {
  return indentation(parser, index) !== undefined;
}

/** +1 for a word that `end` closes, -1 for `end`. */
export function blockDepthChange(kind: TokenKind): number {
  if (kind === "end") return -1;
  const opens = kind === "let" || kind === "local" || kind === "struct" || kind === "sig";
  return opens || kind === "abstype" ? 1 : 0;
}

/** +1 for an opening bracket of any shape, -1 for a closing one. */
export function bracketDepthChange(kind: TokenKind): number {
  if (kind === "(" || kind === "[" || kind === "{" || kind === "#[") return 1;
  return kind === ")" || kind === "]" || kind === "}" ? -1 : 0;
}
