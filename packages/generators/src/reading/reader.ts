import type { SourceFile, Span } from "@knotml/source";
import type { Problems } from "../problems.js";
import { endOfMatch, scanLexeme, type Lexeme } from "./sml.js";

/** A name, or some code, as it stands in a specification. */
export interface Excerpt {
  readonly text: string;
  readonly span: Span;
}

const blanks = /\s*/y;
const identifier = /[A-Za-z][\w']*/y;
const directive = /%[A-Za-z_]+/y;
const nextWord = /%*[\w']+|%%|[^]/uy;

const nestingLimit = 500;

/** A place in a specification, with the syntax that those of ML-Lex and ML-Yacc share. */
export class Reader {
  readonly text: string;
  offset: number;
  private depth = 0;

  constructor(
    readonly file: SourceFile,
    readonly problems: Problems,
  ) {
    this.text = file.text;
    this.offset = this.text.startsWith("\ufeff") ? 1 : 0;
  }

  span(start: number, end = this.offset): Span {
    return { file: this.file.name, start, end };
  }

  excerpt(start: number): Excerpt {
    return { text: this.text.slice(start, this.offset), span: this.span(start) };
  }

  /** Skips white space and comments, and gives the offset after them. */
  skipTrivia(): number {
    for (;;) {
      this.offset = endOfMatch(blanks, this.text, this.offset) ?? this.offset;
      if (!this.text.startsWith("(*", this.offset)) return this.offset;
      this.skipLexeme();
    }
  }

  atEnd(): boolean {
    return this.skipTrivia() >= this.text.length;
  }

  sees(mark: string): boolean {
    return this.text.startsWith(mark, this.skipTrivia());
  }

  accept(mark: string): boolean {
    const found = this.sees(mark);
    if (found) this.offset += mark.length;
    return found;
  }

  expect(mark: string, context: string): void {
    if (!this.accept(mark)) this.expected(`\`${mark}\` ${context}`);
  }

  /** What a sticky pattern matches next, if anything. */
  match(pattern: RegExp): Excerpt | undefined {
    const start = this.skipTrivia();
    const end = endOfMatch(pattern, this.text, start);
    if (end === undefined) return undefined;
    this.offset = end;
    return this.excerpt(start);
  }

  matchName(): Excerpt | undefined {
    return this.match(identifier);
  }

  matchDirective(): Excerpt | undefined {
    return this.match(directive);
  }

  name(role: string): Excerpt {
    return this.matchName() ?? this.expected(role);
  }

  expected(what: string, help?: string): never {
    const word = this.match(nextWord);
    const found = word ? `\`${word.text.slice(0, 40)}\`` : "the end of the file";
    const end = this.text.trimEnd().length;
    const span = word?.span ?? this.span(end, end);
    return this.problems.fail(`expected ${what}, found ${found}`, span, help ? { help } : {});
  }

  /** Runs a recursive step of a parser. */
  nested<Result>(step: () => Result): Result {
    if (++this.depth > nestingLimit) {
      const message = `this nests more than ${nestingLimit} deep`;
      this.problems.failAsTooLarge(message, this.span(this.offset));
    }
    const result = step();
    this.depth -= 1;
    return result;
  }

  /** The SML before the first `%%`, and the place of that mark. */
  userDeclarations(): { declarations: Excerpt; divider: Span } {
    const start = this.offset;
    while (!this.text.startsWith("%%", this.offset)) {
      if (this.offset >= this.text.length) {
        const help = "A specification has three parts, with `%%` between them.";
        this.expected("`%%` after the user's declarations", help);
      }
      this.skipLexeme();
    }
    const declarations = this.excerpt(start);
    this.offset += 2;
    return { declarations, divider: this.span(this.offset - 2) };
  }

  /** SML in parentheses, with them. */
  code(role: string): Excerpt {
    if (!this.sees("(")) this.expected(`${role}, in parentheses`);
    const start = this.offset;
    let depth = 0;
    do {
      if (this.offset >= this.text.length) {
        this.problems.fail("this `(` is never closed", this.span(start, start + 1));
      }
      const character = this.text[this.offset];
      if (this.skipLexeme().kind !== "other") continue;
      depth += character === "(" ? 1 : character === ")" ? -1 : 0;
    } while (depth > 0);
    return this.excerpt(start);
  }

  /** SML in parentheses, without them. */
  innerCode(role: string): Excerpt {
    const { text, span } = this.code(role);
    return { text: text.slice(1, -1), span: this.span(span.start + 1, span.end - 1) };
  }

  private skipLexeme(): Lexeme {
    const start = this.offset;
    const lexeme = scanLexeme(this.text, start);
    if (lexeme.unclosed) {
      const opening = this.span(start, start + (lexeme.kind === "comment" ? 2 : 1));
      this.problems.fail(`this ${lexeme.kind} never ends`, opening);
    }
    this.offset = lexeme.end;
    return lexeme;
  }
}
