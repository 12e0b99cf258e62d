/** Twelf's signatures, as phrases of `lf`. Directives that declare no constant are skipped. */
import { joinSpans, reject, type SourceFile, type Span } from "@knotml/source";
import type { Phrase } from "../lf/phrase.js";
import type { Expression, Fixity } from "../text/expression.js";
import { scan, type Token } from "./scan.js";

/** A file is Twelf's if its name says so, or if it starts with `%` or with `a : type.` */
export function isTwelf({ name, text }: SourceFile): boolean {
  return name.endsWith(".elf") || /^\s*(?:%|[^\s:;]+\s*:\s*type\s*\.)/.test(text);
}

export function parseTwelf(source: SourceFile): Phrase[] {
  return new Parser(scan(source)).signature();
}

const nestingLimit = 400;

/** The directives that only qualify the declaration after them. */
const qualifiers = ["%abbrev", "%clause"];

class Parser {
  private position = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  private get next(): Token {
    return this.tokens[Math.min(this.position, this.tokens.length - 1)] as Token;
  }

  private at(mark: string): boolean {
    return this.next.kind === "mark" && this.next.text === mark;
  }

  private accept(mark: string): boolean {
    if (!this.at(mark)) return false;
    this.position += 1;
    return true;
  }

  private expect(mark: string): void {
    if (!this.accept(mark)) this.fail(`\`${mark}\``);
  }

  private fail(expected: string): never {
    const { kind, text, span } = this.next;
    if (kind !== "end")
      reject(span, "syntax-unexpected-token", `expected ${expected}, found \`${text}\``);
    return reject(
      span,
      "syntax-unexpected-end",
      `expected ${expected}, found the end of the input`,
    );
  }

  private identifier(what = "a name", shape = /./): string {
    const { kind, text } = this.next;
    if (kind !== "identifier" || !shape.test(text)) this.fail(what);
    this.position += 1;
    return text;
  }

  private spanFrom(start: Span): Span {
    return joinSpans(start, this.tokens[this.position - 1]?.span ?? start);
  }

  signature(): Phrase[] {
    const phrases: Phrase[] = [];
    while (this.next.kind !== "end") {
      const start = this.next.span;
      const phrase = this.next.kind === "directive" ? this.directive() : this.declaration();
      this.expect(".");
      if (phrase) phrases.push({ ...phrase, dialect: "twelf", span: this.spanFrom(start) });
    }
    return phrases;
  }

  private directive(): Phrase | undefined {
    const { text } = this.next;
    this.position += 1;
    if (qualifiers.includes(text)) return this.declaration();
    const place = (["infix", "prefix", "postfix"] as const).find((word) => text === `%${word}`);
    if (place === undefined) {
      while (!this.at(".") && this.next.kind !== "end") this.position += 1;
      return undefined;
    }
    const associativity =
      place === "infix"
        ? (this.identifier(
            "`left`, `right` or `none`",
            /^(left|right|none)$/,
          ) as Fixity["associativity"])
        : place === "prefix"
          ? "right"
          : "left";
    const precedence = Number(this.identifier("a precedence", /^\d{1,9}$/));
    return {
      tag: "Operator",
      name: this.identifier(),
      fixity: { place, associativity, precedence },
    };
  }

  private declaration(): Phrase {
    const name = this.accept("_") ? undefined : this.identifier();
    const type = this.accept(":") ? this.term() : undefined;
    if (name !== undefined && type !== undefined && !this.at("=")) {
      return { tag: "Declare", name, type, assume: true, implicit: true };
    }
    this.expect("=");
    const parts = { term: this.term(), ...(type && { type }), implicit: true };
    return name === undefined ? { tag: "Query", ...parts } : { tag: "Define", name, ...parts };
  }

  /** From the loosest: `:`, then `->` to the right or `<-` to the left, then juxtaposition. */
  private term(): Expression {
    if ((this.depth += 1) > nestingLimit) {
      reject(
        this.next.span,
        "syntax-too-deep",
        `this term is nested more than ${nestingLimit} deep`,
      );
    }
    const start = this.next.span;
    let term = this.arrows();
    while (this.accept(":"))
      term = { tag: "Ascribe", term, type: this.arrows(), span: this.spanFrom(start) };
    this.depth -= 1;
    return term;
  }

  private arrows(): Expression {
    const start = this.next.span;
    const operands = [this.juxtaposition()];
    const arrow = this.at("<-") ? "<-" : "->";
    while (this.accept(arrow)) operands.push(this.juxtaposition());
    if (this.at("<-") || this.at("->")) {
      reject(
        this.next.span,
        "ambiguous-operators",
        "`->` and `<-` cannot be mixed without parentheses",
      );
    }
    const span = this.spanFrom(start);
    if (arrow === "->") operands.reverse();
    return operands.reduce((codomain, domain) => ({ tag: "Arrow", domain, codomain, span }));
  }

  private juxtaposition(): Expression {
    const start = this.next.span;
    const first = this.atom() ?? this.fail("a term or a type");
    const parts = [first];
    for (let part = this.atom(); part !== undefined; part = this.atom()) parts.push(part);
    return parts.length === 1 ? first : { tag: "Apply", parts, span: this.spanFrom(start) };
  }

  private atom(): Expression | undefined {
    const { kind, span } = this.next;
    if (kind === "identifier") return { tag: "Name", name: this.identifier(), span };
    if (this.accept("type")) return { tag: "Sort", name: "∗", span };
    if (this.accept("_")) return { tag: "Blank", span };
    if (this.accept("{")) return this.binder("Π", "}", span);
    if (this.accept("[")) return this.binder("λ", "]", span);
    if (!this.accept("(")) return undefined;
    const inner = this.term();
    this.expect(")");
    return inner;
  }

  private binder(form: "Π" | "λ", closing: string, start: Span): Expression {
    const name = this.accept("_") ? "_" : this.identifier();
    const annotation = this.accept(":") && { domain: this.term() };
    this.expect(closing);
    const body = this.term();
    return { tag: "Binder", form, name, ...annotation, body, span: this.spanFrom(start) };
  }
}
