import type { Diagnostic, SourceFile, Span } from "@knotml/source";
import { Cursor } from "../lexer/cursor.js";
import type { Name } from "../tree/common.js";
import { scanBasisToken, type BasisToken, type BasisTokenKind } from "./lexer.js";
import type { BasisBinding, BasisDeclaration, BasisExpression, Renaming } from "./tree.js";

export interface ParsedBasisFile {
  /** After an error, the top-level declarations before it. */
  readonly declarations: readonly BasisDeclaration[];
  readonly diagnostics: Diagnostic[];
}

const nestingLimit = 500;
const stop = Symbol("stop at the first error");

export function parseBasisFile(file: SourceFile): ParsedBasisFile {
  const cursor = new Cursor(file, 0);
  const declarations: BasisDeclaration[] = [];
  try {
    const parser = new BasisParser(cursor);
    parser.parseDeclarations(declarations);
    parser.expect("EndOfFile", "a file or a declaration");
  } catch (thrown) {
    if (thrown !== stop) throw thrown;
  }
  return { declarations, diagnostics: cursor.diagnostics };
}

class BasisParser {
  private token: BasisToken;
  private previous: Span;
  private depth = 0;

  constructor(private readonly cursor: Cursor) {
    cursor.skipPreamble();
    this.previous = cursor.span(0, 0);
    this.token = scanBasisToken(cursor);
  }

  expect(kind: BasisTokenKind, wanted = `\`${kind}\``): Name {
    if (this.at(kind)) return this.advance();
    const { text, span } = this.token;
    if (this.at("EndOfFile"))
      this.fail(`expected ${wanted}, found the end of the file`, this.previous);
    return this.fail(`expected ${wanted}, found \`${text}\``, span, this.advise());
  }

  parseDeclarations(declarations: BasisDeclaration[] = []): BasisDeclaration[] {
    for (;;) {
      if (this.accept(";")) continue;
      const declaration = this.nested(() => this.parseDeclaration());
      if (!declaration) return declarations;
      declarations.push(declaration);
    }
  }

  private advise(): string | undefined {
    if (this.token.text === "\\") return "Paths are written with `/` on every system.";
    if (this.at("Other")) return 'A path with unusual characters goes in quotes: "my file.sml".';
    if (this.at("Name")) return "A file is named with its extension. A named basis needs `open`.";
    return undefined;
  }

  private fail(message: string, span: Span, help?: string, code = "syntax-unexpected"): never {
    if (this.cursor.diagnostics.length === 0) this.cursor.report(code, message, span, help);
    throw stop;
  }

  private nested<Node>(parse: () => Node): Node {
    if (++this.depth > nestingLimit) {
      const message = `declarations are nested more than ${nestingLimit} deep here`;
      this.fail(message, this.token.span, undefined, "syntax-nesting");
    }
    const node = parse();
    this.depth -= 1;
    return node;
  }

  private at(kind: BasisTokenKind): boolean {
    return this.token.kind === kind;
  }

  private advance(): Name {
    const { text, span } = this.token;
    this.previous = span;
    this.token = scanBasisToken(this.cursor);
    return { text, span };
  }

  private accept(kind: BasisTokenKind): boolean {
    const present = this.at(kind);
    if (present) this.advance();
    return present;
  }

  private spanFrom({ start }: Span): Span {
    return this.cursor.span(start, this.previous.end);
  }

  private parseDeclaration(): BasisDeclaration | undefined {
    const { kind, span } = this.token;
    switch (kind) {
      case "Path":
      case "String":
        return { tag: "File", path: this.advance(), span };
      case "rec": {
        this.advance();
        const files = this.parseGroupFiles([]);
        const [paths, annotations] = [files.map(([path]) => path), files.map(([, texts]) => texts)];
        return { tag: "Group", paths, annotations, span: this.spanFrom(span) };
      }
      case "basis": {
        const bindings = this.parseBindings(() => this.parseBasisBinding());
        return { tag: "Basis", bindings, span: this.spanFrom(span) };
      }
      case "open": {
        const names = this.parseSeveral("Name", "the name of a basis");
        return { tag: "Open", names, span: this.spanFrom(span) };
      }
      case "local": {
        this.advance();
        const hidden = this.parseDeclarations();
        return { tag: "Local", hidden, body: this.parseBody(), span: this.spanFrom(span) };
      }
      case "structure":
      case "signature":
      case "functor": {
        const bindings = this.parseBindings(() => this.parseRenaming());
        return { tag: "Filter", keyword: kind, bindings, span: this.spanFrom(span) };
      }
      case "ann": {
        const annotations = this.parseSeveral("String", "an annotation in quotes");
        return { tag: "Annotated", annotations, body: this.parseBody(), span: this.spanFrom(span) };
      }
      default:
        return undefined;
    }
  }

  /** A keyword, then one or more tokens of a kind. */
  private parseSeveral(kind: BasisTokenKind, wanted: string): Name[] {
    this.advance();
    const items = [this.expect(kind, wanted)];
    while (this.at(kind)) items.push(this.advance());
    return items;
  }

  /** A keyword, then bindings joined by `and`. */
  private parseBindings<Binding>(parseBinding: () => Binding): Binding[] {
    this.advance();
    const bindings = [parseBinding()];
    while (this.accept("and")) bindings.push(parseBinding());
    return bindings;
  }

  /** Up to `end`: each path, with the annotations around it. */
  private parseGroupFiles(around: readonly Name[]): [Name, readonly Name[]][] {
    const files: [Name, readonly Name[]][] = [];
    for (;;) {
      if (this.at("Path") || this.at("String")) {
        files.push([this.advance(), around]);
      } else if (this.at("ann")) {
        const annotations = this.parseSeveral("String", "an annotation in quotes");
        this.expect("in");
        files.push(...this.nested(() => this.parseGroupFiles([...around, ...annotations])));
      } else if (!this.accept(";")) break;
    }
    this.expect("end", "a source file, `ann` or `end`");
    return files;
  }

  private parseBody(): BasisDeclaration[] {
    this.expect("in");
    const body = this.parseDeclarations();
    this.expect("end");
    return body;
  }

  private parseRenaming(): Renaming {
    const name = this.expect("Name", "a name");
    const original = this.accept("=") ? this.expect("Name", "a name") : name;
    return { name, original, span: this.spanFrom(name.span) };
  }

  private parseBasisBinding(): BasisBinding {
    const name = this.expect("Name", "a name");
    this.expect("=");
    return { name, basis: this.parseExpression(), span: this.spanFrom(name.span) };
  }

  private parseExpression(): BasisExpression {
    const { span } = this.token;
    if (this.accept("bas")) {
      const declarations = this.parseDeclarations();
      this.expect("end");
      return { tag: "Bas", declarations, span: this.spanFrom(span) };
    }
    if (this.accept("let")) {
      const declarations = this.parseDeclarations();
      this.expect("in");
      const body = this.nested(() => this.parseExpression());
      this.expect("end");
      return { tag: "Let", declarations, body, span: this.spanFrom(span) };
    }
    return { tag: "Name", name: this.expect("Name", "`bas`, `let` or the name of a basis"), span };
  }
}
