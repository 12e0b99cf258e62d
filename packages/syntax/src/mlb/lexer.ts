import type { Span } from "@knotml/source";
import { Code } from "../lexer/characters.js";
import type { Cursor } from "../lexer/cursor.js";
import { bytesToText, scanString } from "../lexer/strings.js";

// prettier-ignore
const reservedWords = [
  "and", "ann", "bas", "basis", "end", "functor", "in", "let", "local", "open", "rec", "signature",
  "structure", "=", ";",
] as const;

export type BasisTokenKind =
  (typeof reservedWords)[number] | "Name" | "Path" | "String" | "Other" | "EndOfFile";

export interface BasisToken {
  readonly kind: BasisTokenKind;
  readonly text: string;
  readonly span: Span;
}

const word = /(?:\$\([\w-]+\)|[\w'./+@~-]|[^\p{ASCII}\s])+/uy;

/** The next token. After a lexical error, which it reports, the file counts as ended. */
export function scanBasisToken(cursor: Cursor): BasisToken {
  cursor.skipTrivia(false);
  const start = cursor.offset;
  const token = (kind: BasisTokenKind, text: string): BasisToken => ({
    kind,
    text,
    span: cursor.span(start),
  });
  if (start >= cursor.text.length) return token("EndOfFile", "");
  if (cursor.peek() === Code.Quote) {
    const bytes = scanString(cursor);
    return bytes === undefined ? token("EndOfFile", "") : token("String", bytesToText(bytes));
  }
  word.lastIndex = start;
  const matched = word.exec(cursor.text)?.[0];
  const text = matched ?? cursor.text.charAt(start);
  cursor.offset += text.length;
  const reserved = reservedWords.find((each) => each === text);
  if (reserved || !matched) return token(reserved ?? "Other", text);
  return token(/^[A-Za-z][\w']*$/.test(text) ? "Name" : "Path", text);
}
