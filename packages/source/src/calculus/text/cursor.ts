import type { SourceFile } from "../../source-file.js";
import { joinSpans, type Span } from "../../span.js";
import type { Notation } from "./notation.js";
import { attempt, reject, type Result } from "../result.js";
import { scan, unexpectedEnd, type Token } from "./scanner.js";

/** How many calls of {@link TokenCursor.nested} may be open at once. */
const nestingLimit = 400;

/**
 * The input of a recursive-descent parser. Reserved tokens are named by their Unicode spelling,
 * whichever was typed. A method that meets the wrong token rejects (see `attempt`).
 *
 * ```ts
 * function parseTerm(cursor: TokenCursor): Term {
 *   return cursor.nested(() => {
 *     const start = cursor.peek().span;
 *     if (!cursor.accept("λ")) return parseApplication(cursor);
 *     const variable = cursor.expectName();
 *     cursor.expect(".");
 *     const body = parseTerm(cursor);
 *     return { tag: "Lambda", variable, body, span: cursor.spanFrom(start) };
 *   });
 * }
 * ```
 */
export class TokenCursor {
  private readonly tokens: readonly Token[];
  private position = 0;
  private depth = 0;

  constructor(
    private readonly source: SourceFile,
    private readonly notation: Notation,
  ) {
    this.tokens = scan(source, notation);
  }

  /** The token `ahead` places after the next one, or `end`. */
  peek(ahead = 0): Token {
    const index = Math.max(0, Math.min(this.position + ahead, this.tokens.length - 1));
    return this.tokens[index] as Token;
  }

  /** Consumes and returns the next token. */
  next(): Token {
    const token = this.peek();
    if (token.kind !== "end") this.position += 1;
    return token;
  }

  /** Whether the token `ahead` places after the next one is the reserved token `text`. */
  at(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.kind === "reserved" && token.text === text;
  }

  /** Whether the reserved token `text` comes before the next `;`. */
  phraseHas(text: string): boolean {
    for (let ahead = 0; !this.at(";", ahead) && this.peek(ahead).kind !== "end"; ahead += 1) {
      if (this.at(text, ahead)) return true;
    }
    return false;
  }

  atEnd(): boolean {
    return this.peek().kind === "end";
  }

  /** Consumes the reserved token `text` if it is next. */
  accept(text: string): boolean {
    if (!this.at(text)) return false;
    this.position += 1;
    return true;
  }

  /** Consumes `word` if it is next, reserved or not: for a word that stays free as a name. */
  acceptWord(word: string): boolean {
    const { kind, text } = this.peek();
    if (kind === "string" || text !== (this.notation.reserved(word) ?? word)) return false;
    this.position += 1;
    return true;
  }

  /** Consumes whichever of the reserved tokens `texts` is next, and returns it. */
  acceptOneOf<Text extends string>(texts: readonly Text[]): Text | undefined {
    return texts.find((text) => this.accept(text));
  }

  /** Consumes the reserved token `text`. */
  expect(text: string): Token {
    if (this.at(text)) return this.next();
    const ascii = this.notation.respell(text, "ascii");
    return this.fail(ascii === text ? `\`${text}\`` : `\`${text}\` (or \`${ascii}\`)`);
  }

  /** Consumes a name. `what` words the error: "a type variable". */
  expectName(what = "a name"): string {
    return this.peek().kind === "name" ? this.next().text : this.fail(what);
  }

  /** Consumes an integer literal, which has no sign and must be exact as a `number`. */
  expectInteger(): number {
    if (this.peek().kind !== "integer") this.fail("an integer");
    const { text, span } = this.next();
    if (Number.isSafeInteger(Number(text))) return Number(text);
    return reject(span, "syntax-integer", "this integer is too large: the limit is 2^53 - 1");
  }

  /** Parses one or more items, with `separator` between them. */
  separated<T>(separator: string, parseItem: () => T): T[] {
    const items = [parseItem()];
    while (this.accept(separator)) items.push(parseItem());
    return items;
  }

  /** Parses `open`, any number of items with commas between them, and `close`. */
  list<T>(open: string, close: string, parseItem: () => T): T[] {
    this.expect(open);
    const items = this.at(close) ? [] : this.separated(",", parseItem);
    this.expect(close);
    return items;
  }

  /** Parses `open`, one item, and `close`. */
  between<T>(open: string, close: string, parseItem: () => T): T {
    this.expect(open);
    const item = parseItem();
    this.expect(close);
    return item;
  }

  /** Runs `parse` one level deeper. Wrap it around each nonterminal that can contain itself. */
  nested<T>(parse: () => T): T {
    if (this.depth >= nestingLimit) {
      const message = `this phrase is nested more than ${nestingLimit} deep`;
      reject(this.peek().span, "syntax-too-deep", message, {
        help: "Split it into several definitions.",
      });
    }
    this.depth += 1;
    try {
      return parse();
    } finally {
      this.depth -= 1;
    }
  }

  /** The span from `start` to the end of the last token consumed. */
  spanFrom(start: Span): Span {
    return joinSpans(start, this.peek(-1).span);
  }

  /** Rejects the next token: "expected `expected`, found …". */
  fail(expected: string): never {
    const { kind, span } = this.peek();
    if (kind === "end") {
      return reject(span, unexpectedEnd, `expected ${expected}, found the end of the input`);
    }
    const found = this.source.text.slice(span.start, span.end);
    return reject(span, "syntax-unexpected-token", `expected ${expected}, found \`${found}\``);
  }
}

/** Parses the whole of `source` with `parse`. A bare string is a file named `<input>`. */
export function parseWith<T>(
  source: SourceFile | string,
  notation: Notation,
  parse: (cursor: TokenCursor) => T,
): Result<T> {
  const file = typeof source === "string" ? { name: "<input>", text: source } : source;
  const parseAll = (): T => {
    const cursor = new TokenCursor(file, notation);
    const tree = parse(cursor);
    return cursor.atEnd() ? tree : cursor.fail("the end of the input");
  };
  return attempt(parseAll, { file: file.name, start: 0, end: 0 });
}
