import type { Diagnostic, SourceFile, Span } from "@knotml/source";
import {
  describeMissingExtension,
  describeSMLNJForm,
  type Dialect,
  type SuccessorFeature,
} from "../dialect.js";
import { errorLimit } from "../lexer/cursor.js";
import type { Token, TokenKind } from "../lexer/token.js";
import { describeNesting, describeUnexpected, type Expectation } from "./errors.js";
import type { FixityScope } from "./fixity.js";
import { Parentheses } from "./parentheses.js";

/** How deep phrases may lie inside each other. Sequences and chains do not count. */
export const nestingLimit = 10_000;

/** Thrown to leave a faulty declaration. The diagnostic has been recorded by then. */
export const abandon = Symbol("abandon the declaration");

/** The state of a recursive-descent parse. The grammar is in the functions that take one. */
export class Parser {
  token: Token;
  index = 0;
  depth = 0;
  /** An error at or before this token follows from an earlier one, and goes unreported. */
  quietUpTo = -1;
  /** The innermost function whose clauses are being read. */
  functionName: string | undefined = undefined;
  hasRecursiveModules = false;
  hasAffineTypes = false;
  readonly imports: string[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly parentheses: Parentheses;
  private previousEnd = 0;

  constructor(
    readonly file: SourceFile,
    readonly tokens: readonly Token[],
    readonly dialect: Dialect,
    readonly fixities: FixityScope,
  ) {
    this.token = this.tokenAt(0);
    this.parentheses = new Parentheses(tokens);
  }

  tokenAt(index: number): Token {
    return this.tokens[Math.max(0, Math.min(index, this.tokens.length - 1))] as Token;
  }

  peek(ahead: number): Token {
    return this.tokenAt(this.index + ahead);
  }

  at(kind: TokenKind): boolean {
    return this.token.kind === kind;
  }

  advance(): Token {
    const { token } = this;
    this.previousEnd = token.end;
    if (token.kind !== "EndOfFile") this.token = this.tokens[++this.index] as Token;
    return token;
  }

  moveTo(index: number): void {
    this.index = Math.min(index, this.tokens.length - 1);
    this.token = this.tokenAt(index);
    this.previousEnd = this.peek(-1).end;
  }

  accept(kind: TokenKind): boolean {
    if (this.token.kind !== kind) return false;
    this.advance();
    return true;
  }

  expect(kind: TokenKind, help?: string): Token {
    return this.at(kind) ? this.advance() : this.unexpected({ wanted: `\`${kind}\``, help });
  }

  /** Expects the word or mark that must follow `opener`, as `then` follows `if`. */
  close(kind: TokenKind, opener: Token): Token {
    return this.at(kind) ? this.advance() : this.unexpected({ wanted: `\`${kind}\``, opener });
  }

  /** One or more items with `separator` between them. */
  separated<Item>(separator: TokenKind, parseItem: (parser: Parser) => Item): Item[] {
    const items = [parseItem(this)];
    while (this.accept(separator)) items.push(parseItem(this));
    return items;
  }

  /** From an opening bracket to `closer`: any number of items with commas between them. */
  bracketed<Item>(closer: TokenKind, parseItem: (parser: Parser) => Item): Item[] {
    const opener = this.advance();
    const items = this.at(closer) ? [] : this.separated(",", parseItem);
    this.close(closer, opener);
    return items;
  }

  /** The span from `start` to the end of the last token read. */
  spanFrom(start: number): Span {
    return { file: this.file.name, start, end: Math.max(start, this.previousEnd) };
  }

  spanOf({ start, end }: { readonly start: number; readonly end: number }): Span {
    return { file: this.file.name, start, end };
  }

  enter(): void {
    this.depth += 1;
    if (this.depth > nestingLimit) this.giveUpNesting(nestingLimit);
  }

  leave<Node>(node: Node): Node {
    this.depth -= 1;
    return node;
  }

  /** Reports that phrases lie deeper than `limit`, and reads no more of the file. */
  giveUpNesting(limit: number): never {
    this.report(describeNesting(this.spanOf(this.token), limit));
    return this.giveUp();
  }

  /** Notes the use, at the current token, of a feature that the dialect may lack. */
  require(extension: SuccessorFeature): void {
    if (this.dialect.extensions.has(extension)) return;
    this.report(describeMissingExtension(extension, this.spanOf(this.token)));
  }

  /** Notes the use, at the current token, of a form that only SML/NJ has. */
  requireSMLNJ(form: string): void {
    if (this.dialect.extensions.has("allowSMLNJ")) return;
    this.report(describeSMLNJForm(form, this.spanOf(this.token)));
  }

  /** Records an error after which parsing can go on. */
  report(diagnostic: Diagnostic): void {
    if (this.index > this.quietUpTo) this.diagnostics.push(diagnostic);
    if (this.diagnostics.length >= errorLimit) this.giveUp();
  }

  fail(diagnostic: Diagnostic): never {
    if (!this.at("Invalid") && this.peek(-1).kind !== "Invalid") this.report(diagnostic);
    throw abandon;
  }

  unexpected(expectation: Expectation): never {
    return this.fail(describeUnexpected(this, expectation));
  }

  private giveUp(): never {
    this.moveTo(this.tokens.length);
    this.quietUpTo = this.tokens.length;
    throw abandon;
  }
}
