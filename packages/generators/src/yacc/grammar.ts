/** A specification with its names resolved. */
import { joinSpans, type Span } from "@knotml/source";
import type { Excerpt } from "../reading/reader.js";
import type { Associativity, Change, SymbolDeclaration } from "./specification.js";

export interface Precedence {
  /** A higher level binds more tightly. */
  readonly level: number;
  readonly associativity: Associativity;
}

export interface Terminal extends SymbolDeclaration {
  readonly tag: "Terminal";
  readonly index: number;
  precedence?: Precedence;
  /** The code of its `%value`. */
  value?: Excerpt;
}

export interface Nonterminal extends SymbolDeclaration {
  readonly tag: "Nonterminal";
  readonly index: number;
  readonly rules: Rule[];
}

export type GrammarSymbol = Terminal | Nonterminal;

export interface Rule {
  readonly index: number;
  readonly left: Nonterminal;
  readonly right: readonly GrammarSymbol[];
  readonly precedence: Precedence | undefined;
  readonly action: Excerpt;
  readonly span: Span;
}

export interface Grammar {
  readonly terminals: readonly Terminal[];
  readonly nonterminals: readonly Nonterminal[];
  readonly rules: readonly Rule[];
  readonly start: Nonterminal;
  /** A rule beyond the user's, whose right side is `start`. To reduce by it is to accept. */
  readonly goal: Rule;
  readonly eop: readonly Terminal[];
  readonly noshift: readonly Terminal[];
  readonly keywords: readonly Terminal[];
  readonly changes: readonly Change<Terminal>[];
}

/** Bit `n` is set if the terminal with index `n` is a member. */
export type TerminalSet = bigint;

export function setOf(terminals: readonly Terminal[]): TerminalSet {
  return terminals.reduce((set, { index }) => set | (1n << BigInt(index)), 0n);
}

export function membersOf(set: TerminalSet, { terminals }: Grammar): Terminal[] {
  const bits = set.toString(2);
  return terminals.filter(({ index }) => bits[bits.length - 1 - index] === "1");
}

/** The symbols of a right side, or its action if it has none. */
export function spanOfRightSide(right: readonly Excerpt[], action: Excerpt): Span {
  return joinSpans((right[0] ?? action).span, (right.at(-1) ?? action).span);
}

/** With a `•` after `dot` symbols, if that is given. */
export function showRule({ left, right }: Rule, dot?: number): string {
  const names = right.map(({ name }) => name.text);
  return [left.name.text, ":", ...(dot === undefined ? names : names.toSpliced(dot, 0, "•"))].join(
    " ",
  );
}
