/** Text to tokens (Definition, section 2). It reports what it cannot read, and goes on. */
import type { Diagnostic, SourceFile } from "@knotml/source";
import type { Dialect } from "../dialect.js";
import type { Constant } from "../tree/common.js";
import { Code, isDigit, isLetter, isNamePart, isSymbol } from "./characters.js";
import { Cursor } from "./cursor.js";
import { reserveFunsig } from "./funsig.js";
import { scanNumber } from "./numbers.js";
import { scanString } from "./strings.js";
import { reservedInKnot, reservedInStandardML, type Token, type TokenKind } from "./token.js";

/** Offsets into a file's text. Both lie between tokens. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Tokens {
  /** The last one is `EndOfFile`. */
  readonly tokens: readonly Token[];
  readonly diagnostics: Diagnostic[];
}

const marks: (TokenKind | undefined)[] = new Array(128).fill(undefined);
for (const mark of ["(", ")", "[", "]", "{", "}", ",", ";", "_"] as const) {
  marks[mark.charCodeAt(0)] = mark;
}

export function tokenise(file: SourceFile, dialect: Dialect, range?: Range): Tokens {
  const lexer = new Lexer(file, dialect, range?.start ?? 0);
  const tokens = lexer.scanUpTo(range?.end ?? file.text.length);
  if (file.text.includes("funsig")) reserveFunsig(tokens);
  return { tokens, diagnostics: lexer.diagnostics };
}

function token(kind: TokenKind, start: number, text: string, constant?: Constant): Token {
  return { kind, start, end: start + text.length, text, constant };
}

class Lexer extends Cursor {
  private readonly reserved: ReadonlyMap<string, TokenKind>;
  private readonly lineComments: boolean;
  private readonly extendedNumbers: boolean;

  constructor(file: SourceFile, dialect: Dialect, offset: number) {
    super(file, offset);
    this.reserved = dialect.knot ? reservedInKnot : reservedInStandardML;
    this.lineComments = dialect.extensions.has("allowLineComments");
    this.extendedNumbers = dialect.extensions.has("allowExtendedNumConsts");
  }

  scanUpTo(end: number): Token[] {
    const tokens: Token[] = [];
    this.skipPreamble();
    for (;;) {
      if (!this.skipTrivia(this.lineComments)) tokens.push(token("Invalid", end, ""));
      if (this.offset >= end) break;
      tokens.push(this.scanToken());
    }
    tokens.push(token("EndOfFile", end, ""));
    return tokens;
  }

  private finish(kind: TokenKind, start: number, constant?: Constant): Token {
    return token(kind, start, this.text.slice(start, this.offset), constant);
  }

  private mark(kind: TokenKind): Token {
    this.offset += kind.length;
    return token(kind, this.offset - kind.length, kind);
  }

  private scanToken(): Token {
    const start = this.offset;
    const code = this.peek();
    if (isLetter(code)) return this.scanAlphanumeric();
    const mark = code < 128 ? marks[code] : undefined;
    if (mark) return this.mark(mark);
    if (isDigit(code) || (code === Code.Tilde && isDigit(this.peek(1)))) {
      return this.finish("Constant", start, scanNumber(this, this.extendedNumbers));
    }
    if (code === Code.Hash && this.peek(1) === Code.Quote) return this.scanCharacter();
    if (code === Code.Hash && this.peek(1) === Code.OpenBracket) return this.mark("#[");
    if (isSymbol(code)) {
      this.skipSymbols();
      return this.word(start);
    }
    if (code === Code.Quote) {
      const value = scanString(this);
      if (value === undefined) return this.finish("Invalid", start);
      return this.finish("Constant", start, { tag: "String", value });
    }
    if (code === Code.Prime) {
      this.skipNameParts();
      return this.finish("TypeVariable", start);
    }
    if (code === Code.Dot) return this.mark(this.text.startsWith("...", start) ? "..." : ".");
    return this.scanForeign();
  }

  private skipNameParts(): void {
    const { text } = this;
    let offset = this.offset;
    while (isNamePart(text.charCodeAt(offset))) offset += 1;
    this.offset = offset;
  }

  private skipSymbols(): void {
    while (isSymbol(this.peek())) this.offset += 1;
  }

  private word(start: number): Token {
    const text = this.text.slice(start, this.offset);
    return token(this.reserved.get(text) ?? "Name", start, text);
  }

  private scanAlphanumeric(): Token {
    const start = this.offset;
    this.skipNameParts();
    if (this.peek() !== Code.Dot) return this.word(start);
    const firstEnd = this.offset;
    while (this.peek() === Code.Dot && isLetter(this.peek(1))) {
      this.offset += 1;
      this.skipNameParts();
    }
    if (this.peek() === Code.Dot && isSymbol(this.peek(1))) {
      this.offset += 1;
      this.skipSymbols();
    }
    return this.offset === firstEnd ? this.word(start) : this.finish("LongName", start);
  }

  private scanCharacter(): Token {
    const start = this.offset;
    const errors = this.diagnostics.length;
    this.offset += 1;
    const value = scanString(this);
    if (value === undefined) return this.finish("Invalid", start);
    const { length } = [...value];
    if (length !== 1 && this.diagnostics.length === errors) {
      const message = `a character constant holds one byte, but this has ${length}`;
      this.report("syntax-literal", message, this.span(start), "Drop the `#` to make a string.");
    }
    return this.finish("Constant", start, { tag: "Char", code: value.codePointAt(0) ?? 0 });
  }

  /** The rest of the line, up to any string or comment. */
  private restOfCode(): string {
    return this.text.slice(this.offset, this.offset + 200).split(/["\r\n]|\(\*/, 1)[0] ?? "";
  }

  /** A run of characters that no token starts with. */
  private scanForeign(): Token {
    const start = this.offset;
    const point = this.text.codePointAt(start) ?? 0;
    do this.offset += 1;
    while (this.peek() >= Code.Delete);
    const character = String.fromCodePoint(point);
    const number = `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
    const shown = /[\p{C}\p{Z}]/u.test(character) ? number : `\`${character}\` (${number})`;
    const message = `the character ${shown} can stand only in a string or a comment`;
    this.report("syntax-character", message, this.span(start), adviseOnCharacter(character));
    // Up to the last such character on the line it is one mistake: a word, or a quotation.
    this.offset += /^.*[^\p{ASCII}]/u.exec(this.restOfCode())?.[0].length ?? 0;
    return this.finish("Invalid", start);
  }
}

function adviseOnCharacter(character: string): string {
  if (/[“”‘’]/.test(character)) return "Use plain quotes: `\"` around a string, `'` in `'a`.";
  if (/\p{Z}/u.test(character)) return "It looks like a space, but is not. Type a plain one.";
  if (/\p{C}/u.test(character)) return "It is invisible in most editors. Delete it.";
  return "Names and operators are written in ASCII.";
}
