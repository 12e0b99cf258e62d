/**
 * The values on a parser's stack. Unless the grammar is `%pure`, each is a function that computes
 * the value, so that no action runs before the whole input has been parsed and repaired.
 */
import { reservedWords } from "../reading/sml.js";
import { sml, type Piece } from "../writing/output.js";
import type { Grammar, GrammarSymbol } from "./grammar.js";

export const infixNames: ReadonlySet<string> = new Set(["o", "div", "mod", "before"]);
const takenNames = new Set(["VOID", "ntVOID", "true", "false", "nil", "ref", "it", ...infixNames]);

export class Values {
  constructor(readonly isPure: boolean) {}

  /** Whether the symbol has an entry of its own, and not `VOID`. */
  isCarriedBy(symbol: GrammarSymbol): boolean {
    return symbol.tag === "Nonterminal" || symbol.type !== undefined;
  }

  constructorOf(symbol: GrammarSymbol): string {
    if (!symbol.type) return symbol.tag === "Terminal" ? "VOID" : "ntVOID";
    const { text } = symbol.name;
    return takenNames.has(text) || reservedWords.has(text) ? `yy_${text}` : text;
  }

  emitDatatype({ terminals, nonterminals }: Grammar): Piece {
    const delay = this.isPure ? "" : "unit -> ";
    const constructors = [...terminals, ...nonterminals].flatMap((symbol) => {
      if (!symbol.type) return [];
      return [sml`\n        | ${this.constructorOf(symbol)} of ${delay}(${symbol.type}          )`];
    });
    return sml`datatype svalue =\n          VOID\n        | ntVOID of ${delay}unit${constructors}`;
  }

  /** The entry of `symbol` that holds what `expression` computes. */
  wrap(symbol: GrammarSymbol, expression: Piece): Piece {
    const delay = this.isPure ? "" : "fn () => ";
    return sml`MlyValue.${this.constructorOf(symbol)} (${delay}${expression})`;
  }

  /** The value of what a pattern on the entry has bound to `variable`. */
  force(variable: string): string {
    return this.isPure ? variable : `${variable} ()`;
  }
}
