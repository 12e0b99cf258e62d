import type { Grammar, GrammarSymbol, Nonterminal, Rule, Terminal } from "./grammar.js";

/** Lengths can double with each rule, and beyond this one they are of no interest. */
const longest = 1000;

/** The shortest input that each symbol matches. */
export class Derivations {
  private readonly shortest = new Map<GrammarSymbol, { rule: Rule; length: number }>();
  private readonly users = new Map<GrammarSymbol, Set<Rule>>();

  constructor(private readonly grammar: Grammar) {
    for (const rule of grammar.rules) {
      for (const symbol of rule.right) {
        this.users.set(symbol, (this.users.get(symbol) ?? new Set<Rule>()).add(rule));
      }
    }
    this.applyUntilStable((rule) => {
      const sum = rule.right.reduce((total, symbol) => total + this.lengthOf(symbol), 0);
      const length = sum === Infinity ? sum : Math.min(sum, longest);
      if (length >= this.lengthOf(rule.left)) return false;
      this.shortest.set(rule.left, { rule, length });
      return true;
    });
  }

  /** `Infinity` if the symbol matches nothing. */
  lengthOf(symbol: GrammarSymbol): number {
    return symbol.tag === "Terminal" ? 1 : (this.shortest.get(symbol)?.length ?? Infinity);
  }

  isNullable(symbol: GrammarSymbol): boolean {
    return this.lengthOf(symbol) === 0;
  }

  /** The shortest input that `symbols` match, which the caller has found to be short. */
  expand(symbols: readonly GrammarSymbol[]): Terminal[] {
    const terminals: Terminal[] = [];
    const pending = symbols.toReversed();
    for (let symbol; (symbol = pending.pop());) {
      const parts = this.shortest.get(symbol)?.rule.right ?? [];
      if (symbol.tag === "Terminal") terminals.push(symbol);
      else for (const part of parts.toReversed()) if (!this.isNullable(part)) pending.push(part);
    }
    return terminals;
  }

  /** The symbols whose input can start with `terminal`. */
  startingWith(terminal: Terminal): Set<GrammarSymbol> {
    const starters = new Set<Terminal | Nonterminal>([terminal]);
    this.applyUntilStable(({ left, right }) => {
      const first = right.find((symbol) => starters.has(symbol) || !this.isNullable(symbol));
      if (starters.has(left) || !first || !starters.has(first)) return false;
      starters.add(left);
      return true;
    });
    return starters;
  }

  /** `apply` tells whether it has learnt something new about the left side of the rule. */
  private applyUntilStable(apply: (rule: Rule) => boolean): void {
    const pending = new Set(this.grammar.rules);
    for (const rule of pending) {
      pending.delete(rule);
      if (apply(rule)) for (const user of this.users.get(rule.left) ?? []) pending.add(user);
    }
  }
}
