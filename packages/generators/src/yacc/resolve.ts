/** From a specification to a grammar: every name is declared once, and is of the right kind. */
import { itemAt } from "../item-at.js";
import type { Problems } from "../problems.js";
import type { Excerpt } from "../reading/reader.js";
import { reservedWords } from "../reading/sml.js";
import { spanOfRightSide } from "./grammar.js";
import type { Grammar, GrammarSymbol, Nonterminal, Rule, Terminal } from "./grammar.js";
import type { Clause, ParserSpecification } from "./specification.js";

const symbolLimit = 10_000;

/** No function of `Tokens` can have one of these names. */
const constructorsOfTheBasis = new Set(["true", "false", "nil", "ref"]);

export function resolveGrammar(specification: ParserSpecification, problems: Problems): Grammar {
  checkRequired(specification, problems);
  const symbols = new Symbols(specification, problems);
  declarePrecedences(specification, symbols);
  declareValues(specification, symbols, problems);
  const rules = specification.clauses.flatMap((clause, index) =>
    resolveRule(clause, index, symbols),
  );
  const lists = {
    eop: symbols.findTerminals(specification.eop),
    noshift: symbols.findTerminals(specification.noshift),
    keywords: symbols.findTerminals(specification.keywords),
    changes: specification.changes.map(({ from, to }) => {
      return { from: symbols.findTerminals(from), to: symbols.findTerminals(to) };
    }),
  };
  const { start: startName } = specification.settings;
  const declaredStart = startName && symbols.findNonterminal(startName);
  problems.stopIfFailed();
  const start = declaredStart ?? itemAt(rules, 0).left;
  const { terminals, nonterminals } = symbols;
  return { terminals, nonterminals, rules, start, goal: goalRule(start, rules.length), ...lists };
}

function checkRequired({ settings, divider }: ParserSpecification, problems: Problems): void {
  const require = (keyword: string, example: string): void => {
    const help = `Add one after this \`%%\`, such as \`${keyword} ${example}\`.`;
    problems.error(`this grammar has no \`${keyword}\` declaration`, divider, { help });
  };
  if (!settings.name) require("%name", "Calc");
  if (!settings.pos) require("%pos", "int");
}

function declarePrecedences({ precedences }: ParserSpecification, symbols: Symbols): void {
  precedences.forEach(({ associativity, terminals }, level) => {
    for (const each of symbols.findTerminals(terminals)) each.precedence = { level, associativity };
  });
}

function declareValues(
  { values }: ParserSpecification,
  symbols: Symbols,
  problems: Problems,
): void {
  for (const { terminal: name, code } of values) {
    for (const terminal of symbols.findTerminals([name])) {
      if (!terminal.type) problems.error(`\`${name.text}\` carries no value`, name.span);
      terminal.value ??= code;
    }
  }
}

/** A rule has the precedence of its rightmost terminal, unless `%prec` names another. */
function resolveRule(clause: Clause, index: number, symbols: Symbols): Rule[] {
  const left = symbols.findNonterminal(clause.left);
  const right = clause.right.flatMap((name) => symbols.find(name) ?? []);
  const terminals = clause.prec ? symbols.findTerminals([clause.prec]) : right;
  const precedence = terminals.findLast((symbol) => symbol.tag === "Terminal")?.precedence;
  if (!left) return [];
  const span = spanOfRightSide(clause.right, clause.action);
  const rule = { index, left, right, precedence, action: clause.action, span };
  left.rules.push(rule);
  return [rule];
}

function goalRule(start: Nonterminal, index: number): Rule {
  const { span } = start.name;
  const name = { text: "(accept)", span };
  const left: Nonterminal = { tag: "Nonterminal", index: -1, name, type: undefined, rules: [] };
  return { index, left, right: [start], precedence: undefined, action: name, span };
}

class Symbols {
  readonly terminals: readonly Terminal[];
  readonly nonterminals: readonly Nonterminal[];
  private readonly byName = new Map<string, GrammarSymbol>();
  private readonly missing = new Set<string>();

  constructor(
    { terminals, nonterminals }: ParserSpecification,
    private readonly problems: Problems,
  ) {
    this.terminals = terminals.map((each, index) => ({ ...each, tag: "Terminal", index }));
    this.nonterminals = nonterminals.map((each, index) => {
      return { ...each, tag: "Nonterminal", index, rules: [] };
    });
    for (const symbol of [...this.terminals, ...this.nonterminals]) this.declare(symbol);
  }

  find({ text, span }: Excerpt): GrammarSymbol | undefined {
    const symbol = this.byName.get(text);
    if (symbol || this.missing.has(text)) return symbol;
    this.missing.add(text);
    const help = "Declare it with `%term` or `%nonterm`.";
    this.problems.error(`there is no symbol \`${text}\``, span, { help });
    return undefined;
  }

  findTerminals(names: readonly Excerpt[]): Terminal[] {
    return names.flatMap((name) => {
      const symbol = this.find(name);
      if (symbol?.tag === "Nonterminal") this.reportKind(name, symbol, "terminal");
      return symbol?.tag === "Terminal" ? symbol : [];
    });
  }

  findNonterminal(name: Excerpt): Nonterminal | undefined {
    const symbol = this.find(name);
    if (symbol?.tag === "Terminal") this.reportKind(name, symbol, "nonterminal");
    return symbol?.tag === "Nonterminal" ? symbol : undefined;
  }

  private reportKind({ text, span }: Excerpt, symbol: GrammarSymbol, wanted: string): void {
    const labels = [{ span: symbol.name.span, text: `it is a ${symbol.tag.toLowerCase()}` }];
    this.problems.error(`\`${text}\` is not a ${wanted}`, span, { labels });
  }

  private declare(symbol: GrammarSymbol): void {
    const { text, span } = symbol.name;
    const earlier = this.byName.get(text);
    if (earlier) {
      const labels = [{ span: earlier.name.span, text: "it is also declared here" }];
      return this.problems.error(`\`${text}\` is declared twice`, span, { labels });
    }
    if (
      symbol.tag === "Terminal" &&
      (reservedWords.has(text) || constructorsOfTheBasis.has(text))
    ) {
      const note = "Each terminal becomes a function of the structure `Tokens`.";
      this.problems.error(`\`${text}\` is reserved in SML`, span, { note });
    }
    if (this.byName.set(text, symbol).size > symbolLimit) {
      this.problems.failAsTooLarge(`this grammar has over ${symbolLimit} symbols`, span);
    }
  }
}
