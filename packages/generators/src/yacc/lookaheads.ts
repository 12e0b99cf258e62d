/** DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets". */
import { itemAt } from "../item-at.js";
import type { Derivations } from "./derivations.js";
import { setOf, type Grammar, type GrammarSymbol, type Rule, type TerminalSet } from "./grammar.js";
import { stateAfter, type Automaton, type State } from "./states.js";

/** For each state, the rules that are complete there, and the terminals that may follow each. */
export type Lookaheads = readonly ReadonlyMap<Rule, TerminalSet>[];

/** A set of terminals that is still growing, with the sets that include it. */
interface Growing {
  terminals: TerminalSet;
  readonly includedIn: Growing[];
}

export function findLookaheads(
  grammar: Grammar,
  { states }: Automaton,
  derivations: Derivations,
): Lookaheads {
  const sets: Growing[] = [];
  const newSet = (terminals: TerminalSet): Growing =>
    itemAt(sets, sets.push({ terminals, includedIn: [] }) - 1);
  /** One set for each key in each state, made on demand. */
  function family<Key>(): Family<Key> {
    const maps = states.map(() => new Map<Key, Growing>());
    const at = (state: State, key: Key): Growing => {
      const map = itemAt(maps, state.index);
      const set = map.get(key) ?? newSet(0n);
      map.set(key, set);
      return set;
    };
    return { maps, at };
  }

  // Read(p, A) depends only on the state that A leads to, so there is one set for each state.
  const reads = states.map(({ transitions }) => {
    return newSet(setOf([...transitions.keys()].filter((symbol) => symbol.tag === "Terminal")));
  });
  const follows = family<GrammarSymbol>();
  const lookaheads = family<Rule>();

  /** Follows `rule` from `state`, to find the relations `includes` and `lookback`. */
  function relate(follow: Growing, state: State, rule: Rule): void {
    const lastNeeded = rule.right.findLastIndex((symbol) => !derivations.isNullable(symbol));
    const end = rule.right.reduce((current, symbol, position) => {
      if (symbol.tag === "Nonterminal" && position >= lastNeeded) {
        follow.includedIn.push(follows.at(current, symbol));
      }
      return stateAfter(current, symbol);
    }, state);
    follow.includedIn.push(lookaheads.at(end, rule));
  }

  relate(newSet(setOf(grammar.eop)), itemAt(states, 0), grammar.goal);
  for (const state of states) {
    for (const [symbol, next] of state.transitions) {
      if (symbol.tag === "Terminal") continue;
      const follow = follows.at(state, symbol);
      const { includedIn } = itemAt(reads, next.index);
      includedIn.push(follow);
      if (derivations.isNullable(symbol)) includedIn.push(itemAt(reads, state.index));
      for (const rule of symbol.rules) relate(follow, state, rule);
    }
  }
  propagate(sets);
  return lookaheads.maps.map(
    (map) => new Map([...map].map(([rule, set]) => [rule, set.terminals])),
  );
}

interface Family<Key> {
  readonly maps: readonly Map<Key, Growing>[];
  at(state: State, key: Key): Growing;
}

function propagate(sets: readonly Growing[]): void {
  const pending = new Set(sets);
  for (const set of pending) {
    pending.delete(set);
    for (const larger of set.includedIn) {
      const union = larger.terminals | set.terminals;
      if (union === larger.terminals) continue;
      larger.terminals = union;
      pending.add(larger);
    }
  }
}
