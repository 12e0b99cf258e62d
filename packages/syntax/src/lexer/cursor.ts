import type { Diagnostic, SourceFile, Span } from "@knotml/source";
import { Code, isLineBreak, isWhitespace } from "./characters.js";

/** After this many errors a file is probably not a program, and the rest goes unreported. */
export const errorLimit = 50;

/** A place in a file, with what the lexers of programs and of project files share. */
export class Cursor {
  readonly text: string;
  readonly diagnostics: Diagnostic[] = [];

  constructor(
    readonly file: SourceFile,
    public offset: number,
  ) {
    this.text = file.text;
  }

  peek(ahead = 0): number {
    return this.text.charCodeAt(this.offset + ahead);
  }

  span(start: number, end = this.offset): Span {
    return { file: this.file.name, start, end };
  }

  report(code: string, message: string, span: Span, help?: string): void {
    if (this.diagnostics.length >= errorLimit) return;
    this.diagnostics.push({ severity: "error", code, message, span, ...(help && { help }) });
  }

  /** Skips a byte-order mark and a `#!` line. */
  skipPreamble(): void {
    if (this.offset !== 0) return;
    if (this.peek() === Code.ByteOrderMark) this.offset += 1;
    if (this.text.startsWith("#!", this.offset)) this.skipLine();
  }

  /** Skips white space and comments. Returns false if a comment runs to the end of the file. */
  skipTrivia(lineComments: boolean): boolean {
    for (;;) {
      const code = this.peek();
      if (isWhitespace(code)) this.offset += 1;
      else if (code !== Code.OpenParenthesis || this.peek(1) !== Code.Star) return true;
      else if (!this.skipComment(lineComments)) return false;
    }
  }

  private skipLine(): void {
    while (this.offset < this.text.length && !isLineBreak(this.peek())) this.offset += 1;
  }

  protected skipComment(lineComments: boolean): boolean {
    const start = this.offset;
    let depth = 0;
    do {
      if (this.offset >= this.text.length) {
        this.reportOpenComment(start);
        return false;
      }
      const code = this.peek();
      if (code === Code.OpenParenthesis && this.peek(1) === Code.Star) {
        if (lineComments && this.peek(2) === Code.CloseParenthesis) {
          this.skipLine();
        } else {
          depth += 1;
          this.offset += 2;
        }
      } else if (code === Code.Star && this.peek(1) === Code.CloseParenthesis) {
        depth -= 1;
        this.offset += 2;
      } else {
        this.offset += 1;
      }
    } while (depth > 0);
    return true;
  }

  private reportOpenComment(start: number): void {
    const help = this.text.startsWith("(*)", start)
      ? "`(*)` opens a comment. Write `(op * )` for the operator; a line comment is Successor ML."
      : "Comments nest: every `(*` needs its own `*)`, even inside a comment.";
    this.report("syntax-unclosed", "this comment never ends", this.span(start, start + 2), help);
  }
}
