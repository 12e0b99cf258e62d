/** An ML-Yacc specification, as it is written. */
import type { Span } from "@knotml/source";
import type { Excerpt } from "../reading/reader.js";

export interface SymbolDeclaration {
  readonly name: Excerpt;
  /** Of the value that the symbol carries, if it does. */
  readonly type: Excerpt | undefined;
}

export type Associativity = "left" | "right" | "nonassoc";

/** A repair to prefer. `%prefer` and `%subst` are cases of `%change`. */
export interface Change<Terminal> {
  readonly from: readonly Terminal[];
  readonly to: readonly Terminal[];
}

/** The declarations that are made once. */
export interface Settings {
  name?: Excerpt;
  pos?: Excerpt;
  start?: Excerpt;
  header?: Excerpt;
  /** More specifications for the signature of the tokens. */
  tokenSpecifications?: Excerpt;
  arg?: { readonly pattern: Excerpt; readonly type: Excerpt };
  pure?: boolean;
  verbose?: boolean;
  nodefault?: boolean;
}

export interface Declarations {
  readonly settings: Settings;
  readonly terminals: SymbolDeclaration[];
  readonly nonterminals: SymbolDeclaration[];
  /** The loosest first. */
  readonly precedences: { associativity: Associativity; terminals: readonly Excerpt[] }[];
  readonly eop: Excerpt[];
  readonly noshift: Excerpt[];
  readonly keywords: Excerpt[];
  readonly changes: Change<Excerpt>[];
  readonly values: { terminal: Excerpt; code: Excerpt }[];
}

export interface Clause {
  readonly left: Excerpt;
  readonly right: readonly Excerpt[];
  readonly prec: Excerpt | undefined;
  readonly action: Excerpt;
}

export interface ParserSpecification extends Declarations {
  readonly userDeclarations: Excerpt;
  /** The first `%%`. */
  readonly divider: Span;
  readonly clauses: readonly Clause[];
}
