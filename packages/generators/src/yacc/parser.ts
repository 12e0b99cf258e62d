/** The syntax of a specification, by section 2 of Tarditi and Appel's ML-Yacc User's Manual. */
import type { Excerpt, Reader } from "../reading/reader.js";
import type {
  Associativity,
  Clause,
  Declarations,
  ParserSpecification,
  Settings,
  SymbolDeclaration,
} from "./specification.js";
import { parseType } from "./types.js";

const symbolName = /(?!(?:of|for)(?![\w']))[A-Za-z][\w']*/y;
const ofWord = /of(?![\w'])/y;
const forWord = /for(?![\w'])/y;
const precWord = /%prec(?![A-Za-z_])/y;

export function parseParserSpecification(reader: Reader): ParserSpecification {
  const { declarations: userDeclarations, divider } = reader.userDeclarations();
  const declarations = new DeclarationParser(reader).parse();
  const clauses: Clause[] = [];
  do parseRule(reader, clauses);
  while (!reader.atEnd());
  return { ...declarations, userDeclarations, divider, clauses };
}

function parseRule(reader: Reader, clauses: Clause[]): void {
  const help = reader.sees(";") ? "Unlike ML-Lex, ML-Yacc has no `;` after an action." : undefined;
  const left = reader.match(symbolName) ?? reader.expected("a rule", help);
  reader.expect(":", `after \`${left.text}\``);
  do {
    const right = parseSymbols(reader);
    const prec = reader.match(precWord) && parseSymbol(reader);
    clauses.push({ left, right, prec, action: reader.code("an action") });
  } while (reader.accept("|"));
}

function parseSymbol(reader: Reader): Excerpt {
  return reader.match(symbolName) ?? reader.expected("a symbol's name");
}

function parseSymbols(reader: Reader, symbols: Excerpt[] = []): Excerpt[] {
  for (let symbol; (symbol = reader.match(symbolName));) symbols.push(symbol);
  return symbols;
}

class DeclarationParser {
  private readonly declarations: Declarations = {
    settings: {},
    terminals: [],
    nonterminals: [],
    precedences: [],
    eop: [],
    noshift: [],
    keywords: [],
    changes: [],
    values: [],
  };

  /** What reads the rest of each declaration. */
  private readonly parsers: Readonly<Record<string, (keyword: Excerpt) => void>> = {
    "%name": (keyword) => this.set(keyword, "name", this.reader.name("the parser's name")),
    "%term": () => this.parseSymbolDeclarations(this.declarations.terminals),
    "%nonterm": () => this.parseSymbolDeclarations(this.declarations.nonterminals),
    "%pos": (keyword) => this.set(keyword, "pos", parseType(this.reader)),
    "%start": (keyword) => this.set(keyword, "start", parseSymbol(this.reader)),
    "%eop": () => parseSymbols(this.reader, this.declarations.eop),
    "%noshift": () => parseSymbols(this.reader, this.declarations.noshift),
    "%left": () => this.parsePrecedence("left"),
    "%right": () => this.parsePrecedence("right"),
    "%nonassoc": () => this.parsePrecedence("nonassoc"),
    "%arg": (keyword) => this.set(keyword, "arg", this.parseArgument()),
    "%header": (keyword) => this.set(keyword, "header", this.reader.innerCode("a heading")),
    "%token_sig_info": (keyword) =>
      this.set(keyword, "tokenSpecifications", this.reader.innerCode("specifications")),
    "%pure": () => (this.declarations.settings.pure = true),
    "%verbose": () => (this.declarations.settings.verbose = true),
    "%nodefault": () => (this.declarations.settings.nodefault = true),
    "%keyword": () => parseSymbols(this.reader, this.declarations.keywords),
    "%prefer": () => this.parsePreferred(),
    "%subst": () => this.parseSubstitutions(),
    "%change": () => this.parseChanges(),
    "%value": () => this.parseValue(),
  };

  constructor(private readonly reader: Reader) {}

  parse(): Declarations {
    const reader: Reader = this.reader;
    while (!reader.accept("%%")) {
      const keyword = reader.matchDirective() ?? reader.expected("a `%` declaration, or `%%`");
      const parse = this.parsers[keyword.text];
      if (!parse) {
        const help = `Its declarations are ${Object.keys(this.parsers).join(", ")}.`;
        const message = `ML-Yacc has no declaration \`${keyword.text}\``;
        return reader.problems.fail(message, keyword.span, { help });
      }
      parse(keyword);
    }
    return this.declarations;
  }

  private set<Key extends keyof Settings>(keyword: Excerpt, key: Key, value: Settings[Key]): void {
    const { settings } = this.declarations;
    if (settings[key] === undefined) settings[key] = value;
    else this.reader.problems.doubt(`a second \`${keyword.text}\` is ignored`, keyword.span);
  }

  private parseSymbolDeclarations(symbols: SymbolDeclaration[]): void {
    const { reader } = this;
    do symbols.push({ name: parseSymbol(reader), type: reader.match(ofWord) && parseType(reader) });
    while (reader.accept("|"));
  }

  private parsePrecedence(associativity: Associativity): void {
    this.declarations.precedences.push({ associativity, terminals: parseSymbols(this.reader) });
  }

  private parseArgument(): Settings["arg"] {
    const pattern = this.reader.code("a pattern");
    this.reader.expect(":", "and a type after the pattern");
    return { pattern, type: parseType(this.reader) };
  }

  private parsePreferred(): void {
    for (const terminal of parseSymbols(this.reader)) {
      this.declarations.changes.push({ from: [], to: [terminal] });
    }
  }

  private parseSubstitutions(): void {
    const { reader } = this;
    if (reader.sees("%")) return;
    do {
      const to = [parseSymbol(reader)];
      if (!reader.match(forWord)) reader.expected("`for`");
      this.declarations.changes.push({ from: [parseSymbol(reader)], to });
    } while (reader.accept("|"));
  }

  private parseChanges(): void {
    const { reader } = this;
    do {
      const from = parseSymbols(reader);
      reader.expect("->", "in a change");
      this.declarations.changes.push({ from, to: parseSymbols(reader) });
    } while (reader.accept("|"));
  }

  private parseValue(): void {
    const terminal = parseSymbol(this.reader);
    this.declarations.values.push({ terminal, code: this.reader.code("a value") });
  }
}
