/**
 * An input that leads to a conflict. The shortest way to the conflict's state may be one after which
 * its terminal cannot come, so the search also tracks whether it can. This is the first step of
 * Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts".
 */
import { itemAt } from "../item-at.js";
import type { Derivations } from "./derivations.js";
import type { Grammar, GrammarSymbol } from "./grammar.js";
import { stateAfter, type Automaton, type Item, type State } from "./states.js";
import type { Conflict } from "./table.js";

interface Step {
  readonly state: State;
  readonly item: Item;
  /** Whether the conflict's terminal can come after the item's rule, on this path. */
  readonly isFollowed: boolean;
  readonly path: Path | undefined;
}

interface Path {
  readonly before: Path | undefined;
  readonly last: GrammarSymbol;
}

/** A search that has seen this many items gives up. */
const searchLimit = 200_000;

/** The fewest symbols after which the parser meets the conflict. */
export function findPathTo(
  conflict: Conflict,
  grammar: Grammar,
  { states, firstItems }: Automaton,
  derivations: Derivations,
): GrammarSymbol[] | undefined {
  const starters = derivations.startingWith(conflict.terminal);
  const canFollow = (rest: Item, isFollowed: boolean): boolean => {
    for (let { ahead } = rest; ahead; ahead = ahead.item.ahead) {
      if (starters.has(ahead.symbol)) return true;
      if (!derivations.isNullable(ahead.symbol)) return false;
    }
    return isFollowed;
  };
  const seen = new Set<string>();
  const visit = (steps: Step[], step: Step): void => {
    const key = `${step.state.index} ${step.item.index} ${step.isFollowed}`;
    if (!seen.has(key)) steps.push(step);
    seen.add(key);
  };
  const item = itemAt(firstItems, grammar.goal.index);
  const isFollowed = grammar.eop.includes(conflict.terminal);
  let steps: Step[] = [{ state: itemAt(states, 0), item, isFollowed, path: undefined }];
  while (steps.length > 0) {
    const longer: Step[] = [];
    for (const step of steps) {
      if (isAt(conflict, step)) return symbolsOf(step.path);
      if (seen.size > searchLimit) return undefined;
      if (!step.item.ahead) continue;
      const { symbol, item } = step.item.ahead;
      const path = { before: step.path, last: symbol };
      visit(longer, { ...step, state: stateAfter(step.state, symbol), item, path });
      if (symbol.tag === "Terminal") continue;
      const isFollowed = canFollow(item, step.isFollowed);
      for (const { index } of symbol.rules) {
        visit(steps, { ...step, item: itemAt(firstItems, index), isFollowed });
      }
    }
    steps = longer;
  }
  return undefined;
}

function isAt(conflict: Conflict, { state, item, isFollowed }: Step): boolean {
  return isFollowed && state === conflict.state && item.rule === conflict.loser && !item.ahead;
}

function symbolsOf(path: Path | undefined): GrammarSymbol[] {
  const symbols: GrammarSymbol[] = [];
  for (let rest = path; rest; rest = rest.before) symbols.push(rest.last);
  return symbols.reverse();
}
