import type { SourceFile } from "@knotml/source";
import { Code } from "../lexer/characters.js";
import { Cursor } from "../lexer/cursor.js";
import { bytesToText, scanString } from "../lexer/strings.js";
import type { Name } from "../tree/common.js";
import type { DescriptionPath, ModuleSymbol } from "./tree.js";

/** Ends the parse. What is wrong has been reported. */
export class Stopped extends Error {}

const depthLimit = 500;

const word = /(?:[\w'.;,!%&$+/<=>?@~|#*^-]|[^\p{ASCII}\s])+/uy;
const anything = /[\w'#]{1,40}|[^]/uy;
const directive = /#[ \t]*(if|elif|else|endif|error|line)(?![\w'])/y;
const restOfLine = /[^\r\n]*/y;
const namespace = /(?:structure|signature|functor|funsig)(?=[\s(]|$)/y;
const moduleName = /[A-Za-z][\w']*|[-!%&$#+/:<=>?@\\~`^|*]+/y;

// prettier-ignore
const keywords = new Set([
  "structure", "signature", "functor", "funsig", "group", "Group", "GROUP", "library", "Library",
  "LIBRARY", "source", "Source", "SOURCE", "is", "IS", "*", "-",
]);

/** What a word is depends on its context, so the parser asks for each token in turn. */
export class Scanner extends Cursor {
  /** While set, the end of the line ends the input. */
  inDirective = false;
  private depth = 0;

  constructor(file: SourceFile) {
    super(file, file.text.startsWith("\ufeff") ? 1 : 0);
  }

  /** Skips white space, comments and `#line`, and gives the offset after them. */
  skip(): number {
    if (this.inDirective) return this.skipWithinLine();
    for (;;) {
      if (!this.skipTrivia(false)) throw new Stopped();
      if (this.directiveHere() !== "line") return this.offset;
      this.take(restOfLine);
    }
  }

  atEnd(): boolean {
    const next = this.text.charAt(this.skip());
    return next === "" || next === "\n" || next === "\r";
  }

  /** What a sticky pattern matches next, if anything. */
  match(pattern: RegExp): Name | undefined {
    return this.atEnd() ? undefined : this.take(pattern);
  }

  sees(mark: string): boolean {
    return this.text.startsWith(mark, this.skip());
  }

  accept(mark: string): boolean {
    const found = this.sees(mark);
    if (found) this.offset += mark.length;
    return found;
  }

  expect(mark: string): void {
    if (!this.accept(mark)) this.expected(`\`${mark}\``);
  }

  /** A whole word that is one of these keywords, in any of its spellings. */
  acceptKeyword<Keyword extends string>(...choices: Keyword[]): Keyword | undefined {
    const start = this.skip();
    const text = this.match(word)?.text ?? "";
    const found = choices.find((each) => each === text.toLowerCase() && keywords.has(text));
    if (!found) this.offset = start;
    return found;
  }

  /** The name of the directive that comes next. */
  peekDirective(): string | undefined {
    this.skip();
    return this.directiveHere();
  }

  /** Reads a directive's name, has `parse` read its argument, and checks that the line ends. */
  directive<Result>(parse: () => Result): Result {
    this.match(directive);
    this.inDirective = true;
    const result = parse();
    if (!this.atEnd()) this.expected("the end of the line");
    this.inDirective = false;
    return result;
  }

  restOfLine(): string {
    return this.take(restOfLine)?.text.trim() ?? "";
  }

  path(): DescriptionPath | undefined {
    const start = this.skip();
    if (this.peek() === Code.Quote) {
      const bytes = scanString(this);
      if (bytes === undefined) throw new Stopped();
      return { text: bytesToText(bytes), span: this.span(start), isNative: true };
    }
    const found = this.peekDirective() ? undefined : this.match(word);
    if (found && !keywords.has(found.text)) return { ...found, isNative: false };
    this.offset = start;
    return undefined;
  }

  symbol(): ModuleSymbol | undefined {
    const found = this.match(namespace);
    if (!found) return undefined;
    const name = this.match(moduleName) ?? this.expected(`the name of a ${found.text}`);
    const keyword = found.text as ModuleSymbol["keyword"];
    return { tag: "Symbol", keyword, name, span: this.span(found.span.start) };
  }

  /** Runs a recursive step of a parser. */
  nested<Result>(step: () => Result): Result {
    if (++this.depth > depthLimit) {
      this.report(
        "syntax-nesting",
        `this nests more than ${depthLimit} deep`,
        this.span(this.skip()),
      );
      throw new Stopped();
    }
    const result = step();
    this.depth -= 1;
    return result;
  }

  expected(what: string, help?: string): never {
    const found = this.match(anything);
    const ending = `the end of the ${this.inDirective ? "line" : "file"}`;
    const end = this.text.slice(0, this.offset).trimEnd().length;
    const message = `expected ${what}, found ${found ? `\`${found.text}\`` : ending}`;
    return this.fail(message, found?.span ?? this.span(end, end), help);
  }

  fail(message: string, span: Name["span"], help?: string): never {
    this.report("syntax-unexpected", message, span, help);
    throw new Stopped();
  }

  private take(pattern: RegExp): Name | undefined {
    const start = (pattern.lastIndex = this.offset);
    const text = pattern.exec(this.text)?.[0];
    if (text === undefined) return undefined;
    this.offset += text.length;
    return { text, span: this.span(start) };
  }

  /** A directive is the first thing on its line. */
  private directiveHere(): string | undefined {
    directive.lastIndex = this.offset;
    const name = directive.exec(this.text)?.[1];
    let before = this.offset - 1;
    while (name && /[ \t\ufeff]/.test(this.text.charAt(before))) before -= 1;
    return /^[\r\n]?$/.test(this.text.charAt(before)) ? name : undefined;
  }

  private skipWithinLine(): number {
    for (;;) {
      this.take(/[^\S\r\n]*/y);
      if (!this.text.startsWith("(*", this.offset)) return this.offset;
      if (!this.skipComment(false)) throw new Stopped();
    }
  }
}
