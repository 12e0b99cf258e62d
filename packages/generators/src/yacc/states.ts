/** The LR(0) automaton of a grammar. */
import { itemAt } from "../item-at.js";
import type { Grammar, GrammarSymbol, Nonterminal, Rule } from "./grammar.js";

/** A rule of which `dot` symbols have been read. There is one object for each. */
export interface Item {
  readonly index: number;
  readonly rule: Rule;
  readonly dot: number;
  /** Absent at the end of the rule. */
  readonly ahead: { readonly symbol: GrammarSymbol; readonly item: Item } | undefined;
}

export interface State {
  readonly index: number;
  /** The items that led here, and then those that they predict. */
  readonly items: Item[];
  readonly transitions: Map<GrammarSymbol, State>;
}

export interface Automaton {
  /** A parse starts in the first. */
  readonly states: readonly State[];
  /** The item at the start of each rule, by the rule's index. */
  readonly firstItems: readonly Item[];
}

/** Each item of a state counts once, and a predicted one also for each symbol of its rule. */
export const stepLimit = 10_000_000;
export const stateLimit = 50_000;

/** Gives nothing if the automaton is beyond the limits. */
export function buildStates({ rules, goal }: Grammar): Automaton | undefined {
  const firstItems = makeItems([...rules, goal]);
  const states: State[] = [];
  const byKernel = new Map<string, State>();
  const stateOf = (kernel: Item[]): State => {
    kernel.sort((left, right) => left.rule.index - right.rule.index || left.dot - right.dot);
    const key = kernel.map(({ index }) => index).join();
    const state = byKernel.get(key) ?? {
      index: states.length,
      items: kernel,
      transitions: new Map(),
    };
    if (state.index === states.length) states.push(state);
    byKernel.set(key, state);
    return state;
  };
  stateOf([itemAt(firstItems, goal.index)]);
  let steps = 0;
  for (const { items, transitions } of states) {
    addPredictions(items, firstItems);
    for (const [symbol, kernel] of advance(items)) transitions.set(symbol, stateOf(kernel));
    for (const { dot, rule } of items) steps += dot === 0 ? 1 + rule.right.length : 1;
    if (steps > stepLimit || states.length > stateLimit) return undefined;
  }
  return { states, firstItems };
}

/** The state after `symbol`, which some item of `state` must expect. */
export function stateAfter(state: State, symbol: GrammarSymbol): State {
  const next = state.transitions.get(symbol);
  if (!next) throw new RangeError(`state ${state.index} does not expect ${symbol.name.text}`);
  return next;
}

function makeItems(rules: readonly Rule[]): Item[] {
  let count = 0;
  return rules.map((rule) => {
    const last: Item = { index: count++, rule, dot: rule.right.length, ahead: undefined };
    return rule.right.reduceRight((item: Item, symbol, dot) => {
      return { index: count++, rule, dot, ahead: { symbol, item } };
    }, last);
  });
}

function addPredictions(items: Item[], firstItems: readonly Item[]): void {
  const predicted = new Set<Nonterminal>();
  for (const { ahead } of items) {
    if (ahead?.symbol.tag !== "Nonterminal" || predicted.has(ahead.symbol)) continue;
    predicted.add(ahead.symbol);
    for (const { index } of ahead.symbol.rules) items.push(itemAt(firstItems, index));
  }
}

/** The items that each symbol leads to. */
function advance(items: readonly Item[]): Map<GrammarSymbol, Item[]> {
  const kernels = new Map<GrammarSymbol, Item[]>();
  for (const { ahead } of items) {
    if (!ahead) continue;
    const kernel = kernels.get(ahead.symbol);
    if (kernel) kernel.push(ahead.item);
    else kernels.set(ahead.symbol, [ahead.item]);
  }
  return kernels;
}
