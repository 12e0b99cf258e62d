import type { SourceFile } from "../../source-file.js";
import type { Span } from "../../span.js";
import type { Notation } from "./notation.js";
import { reject } from "../result.js";

/** One token. Keywords, symbols and punctuation are all `reserved`. */
export interface Token {
  readonly kind: "reserved" | "name" | "integer" | "string" | "end";
  /** The canonical (Unicode) spelling of a reserved token, or the decoded contents of a string. */
  readonly text: string;
  readonly span: Span;
}

/** The code of an error that more input could cure. A prompt then asks for another line. */
export const unexpectedEnd = "syntax-unexpected-end";

/**
 * Cuts a file into tokens, the last of which is `end`. Comments are `(* … *)`, and nest. Strings
 * have JSON's escapes. Rejects anything that is no token.
 */
export function scan(source: SourceFile, notation: Notation): Token[] {
  const pattern = notation.tokenPattern();
  const tokens: Token[] = [];
  let offset = skipBlanks(source, 0);
  while (offset < source.text.length) {
    pattern.lastIndex = offset;
    const match = pattern.exec(source.text) ?? rejectCharacter(source, offset);
    const span = { file: source.name, start: offset, end: pattern.lastIndex };
    tokens.push(classify(match, span, notation));
    offset = skipBlanks(source, span.end);
  }
  const end = tokens.at(-1)?.span.end ?? 0;
  tokens.push({ kind: "end", text: "", span: { file: source.name, start: end, end } });
  return tokens;
}

function classify(match: RegExpExecArray, span: Span, notation: Notation): Token {
  const [text] = match;
  if (match.groups?.integer !== undefined) return { kind: "integer", text, span };
  if (match.groups?.string !== undefined) return { kind: "string", text: decode(text, span), span };
  const reserved = notation.reserved(text);
  if (reserved === undefined) return { kind: "name", text, span };
  return { kind: "reserved", text: reserved, span };
}

function decode(literal: string, span: Span): string {
  try {
    return JSON.parse(literal) as string;
  } catch {
    return reject(span, "syntax-string", "this string holds a bad escape or a control character");
  }
}

function rejectCharacter({ name, text }: SourceFile, start: number): never {
  const code = text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(code);
  const span = { file: name, start, end: start + character.length };
  if (character === '"') return reject(span, "syntax-string", "this string is never closed");
  const shown = /\p{C}/u.test(character)
    ? `U+${code.toString(16).toUpperCase().padStart(4, "0")}`
    : `\`${character}\``;
  return reject(span, "syntax-character", `the character ${shown} has no meaning in this calculus`);
}

function skipBlanks(source: SourceFile, start: number): number {
  let offset = start;
  for (;;) {
    if (/\s/.test(source.text.charAt(offset))) offset += 1;
    else if (source.text.startsWith("(*", offset)) offset = skipComment(source, offset);
    else return offset;
  }
}

function skipComment({ name, text }: SourceFile, start: number): number {
  const bracket = /\(\*|\*\)/g;
  bracket.lastIndex = start;
  let depth = 0;
  for (let match = bracket.exec(text); match !== null; match = bracket.exec(text)) {
    depth += match[0] === "(*" ? 1 : -1;
    if (depth === 0) return bracket.lastIndex;
  }
  const span = { file: name, start, end: start + 2 };
  return reject(span, unexpectedEnd, "this comment is never closed");
}
