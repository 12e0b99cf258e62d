/** The subset construction: the rules as a deterministic automaton. */
import { itemAt } from "../item-at.js";
import type { Problems } from "../problems.js";
import { divideAlphabet, type Alphabet } from "./alphabet.js";
import { buildNetwork, type Network } from "./network.js";
import type { LexerSpecification } from "./specification.js";

export interface LexerState {
  /** The rules that match the text so far, in order. */
  readonly rules: readonly number[];
  /** By the class of the next byte. */
  readonly next: readonly number[];
}

export interface LexerAutomaton {
  readonly alphabet: Alphabet;
  /**
   * No match can go on in state 0. The start state `n` begins in state `2n + 1`, or in `2n + 2` at
   * the start of a line.
   */
  readonly states: readonly LexerState[];
}

const stateLimit = 50_000;
const stepLimit = 30_000_000;

export function buildAutomaton(
  specification: LexerSpecification,
  problems: Problems,
): LexerAutomaton {
  const { rules, states, divider } = specification;
  const network = buildNetwork(rules.map(({ expression }) => expression));
  const subsets = new Subsets(network, () => {
    const message = `this lexer needs over ${stateLimit} states, or over ${stepLimit} steps to build`;
    const note = "An expression such as `.*a.{20}` doubles the number of states with each `.`.";
    return problems.failAsTooLarge(message, divider, { note });
  });
  for (const state of states.keys()) {
    for (const atLineStart of [false, true]) {
      subsets.addStart((rule) => {
        const { states, onlyAtLineStart } = itemAt(rules, rule);
        return (states?.includes(state) ?? true) && (atLineStart || !onlyAtLineStart);
      });
    }
  }
  return { alphabet: subsets.alphabet, states: subsets.explore() };
}

class Subsets {
  readonly alphabet: Alphabet;
  /** Each state's nodes, less the forks, in order. */
  private readonly subsets: (readonly number[])[] = [[]];
  private readonly numbers = new Map([["", 0]]);
  /** For each node, the last closure that reached it. */
  private readonly visits: Int32Array;
  private closures = 0;
  private steps = 0;

  constructor(
    private readonly network: Network,
    private readonly giveUp: () => never,
  ) {
    const sets = network.nodes.flatMap((node) => (node.tag === "Read" ? [node.bytes] : []));
    this.alphabet = divideAlphabet(new Set(sets));
    this.visits = new Int32Array(network.nodes.length);
  }

  /** A start state has a number of its own, even if its nodes are those of another. */
  addStart(applies: (rule: number) => boolean): void {
    const { entries } = this.network;
    this.spend(entries.length);
    this.subsets.push(this.close(entries.filter((_, rule) => applies(rule))));
  }

  explore(): LexerState[] {
    const states: LexerState[] = [];
    for (const subset of this.subsets) states.push(this.expand(subset));
    return states;
  }

  private expand(subset: readonly number[]): LexerState {
    const rules: number[] = [];
    const targets = Array.from({ length: this.alphabet.size }, (): number[] => []);
    for (const index of subset) {
      const node = itemAt(this.network.nodes, index);
      if (node.tag === "Accept") rules.push(node.rule);
      if (node.tag !== "Read") continue;
      const classes = this.alphabet.classesIn.get(node.bytes) ?? [];
      this.spend(classes.length);
      for (const each of classes) itemAt(targets, each).push(node.next);
    }
    return { rules, next: targets.map((nodes) => this.numberOf(this.close(nodes))) };
  }

  private numberOf(subset: readonly number[]): number {
    const key = subset.join();
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.subsets.push(subset) - 1));
    return number;
  }

  /** The nodes that `pending` reach without reading. */
  private close(pending: number[]): number[] {
    const closure = ++this.closures;
    const reached: number[] = [];
    for (const index of pending) {
      if (this.visits[index] === closure) continue;
      this.visits[index] = closure;
      const node = itemAt(this.network.nodes, index);
      if (node.tag !== "Fork") reached.push(index);
      else for (const next of node.next) pending.push(next);
    }
    this.spend(pending.length);
    return reached.sort((left, right) => left - right);
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > stepLimit || this.subsets.length > stateLimit) this.giveUp();
  }
}
