/** A text as its tokens and comments, for tools that must keep what the tree leaves out. */
import type { SourceFile } from "@knotml/source";
import { chooseDialect, type DialectOptions } from "./dialect.js";
import { isWhitespace } from "./lexer/characters.js";
import { Cursor } from "./lexer/cursor.js";
import { tokenise } from "./lexer/lexer.js";
import { scanBasisToken } from "./mlb/lexer.js";

/** A token or a comment, as it is written. */
export interface Lexeme {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** Only white space, and a byte-order mark, lie outside these. */
export interface Lexemes {
  /** The last is empty, and stands for the end of the file. */
  readonly tokens: readonly Lexeme[];
  /** A first line that starts with `#!` counts as one. */
  readonly comments: readonly Lexeme[];
}

export function scanProgram(file: SourceFile, options: DialectOptions = {}): Lexemes {
  const dialect = chooseDialect(file.name, options);
  const { tokens } = tokenise(file, dialect);
  const lineComments = dialect.extensions.has("allowLineComments");
  return { tokens, comments: new CommentFinder(file, 0).between(tokens, lineComments) };
}

export function scanBasisFile(file: SourceFile): Lexemes {
  const cursor = new Cursor(file, 0);
  const tokens: Lexeme[] = [];
  cursor.skipPreamble();
  for (let isOver = false; !isOver;) {
    const { kind, span } = scanBasisToken(cursor);
    tokens.push(lexeme(file.text, span.start, span.end));
    isOver = kind === "EndOfFile";
  }
  return { tokens, comments: new CommentFinder(file, 0).between(tokens, false) };
}

function lexeme(text: string, start: number, end: number): Lexeme {
  return { text: text.slice(start, end), start, end };
}

class CommentFinder extends Cursor {
  between(tokens: readonly Lexeme[], lineComments: boolean): Lexeme[] {
    this.skipPreamble();
    const firstLine = this.text.slice(0, this.offset).indexOf("#!");
    const comments = firstLine < 0 ? [] : [lexeme(this.text, firstLine, this.offset)];
    for (const token of tokens) {
      while (this.offset < token.start) {
        const start = this.offset;
        if (isWhitespace(this.peek())) this.offset += 1;
        else if (this.skipComment(lineComments))
          comments.push(lexeme(this.text, start, this.offset));
      }
      this.offset = token.end;
    }
    return comments;
  }
}
