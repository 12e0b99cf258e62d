/** What the parser does in each state. Conflicts are settled by section 1.4 of the manual. */
import { itemAt } from "../item-at.js";
import { membersOf, type Grammar, type Rule, type Terminal } from "./grammar.js";
import type { Lookaheads } from "./lookaheads.js";
import type { Automaton, State } from "./states.js";

export type Action =
  | { readonly tag: "Shift"; readonly state: State }
  | { readonly tag: "Reduce"; readonly rule: Rule }
  | { readonly tag: "Accept" | "Error" };

export interface Row {
  readonly state: State;
  /** In the order of the terminals. */
  readonly actions: ReadonlyMap<Terminal, Action>;
  readonly otherwise: Action;
}

/** A choice that precedence did not make. */
export interface Conflict {
  readonly state: State;
  readonly terminal: Terminal;
  /** The rule that is not reduced. */
  readonly loser: Rule;
  /** The earlier rule that is reduced instead. If there is none, the terminal is shifted. */
  readonly winner: Rule | undefined;
}

export interface Table {
  readonly rows: readonly Row[];
  readonly conflicts: readonly Conflict[];
}

const error: Action = { tag: "Error" };

/** Of pairs of a terminal and a rule that may be reduced before it, over all the states. */
export const reductionLimit = 5_000_000;

/** Gives nothing if the table is beyond the limit. */
export function buildTable(
  grammar: Grammar,
  { states }: Automaton,
  lookaheads: Lookaheads,
  usesDefaults: boolean,
): Table | undefined {
  const conflicts: Conflict[] = [];
  const rows: Row[] = [];
  let reductionCount = 0;
  for (const state of states) {
    const complete = [...itemAt(lookaheads, state.index)];
    complete.sort(([left], [right]) => left.index - right.index);
    const reductions = new Map<Terminal, Rule>();
    for (const [rule, terminals] of complete) {
      for (const terminal of membersOf(terminals, grammar)) {
        const winner = reductions.get(terminal);
        if (winner) conflicts.push({ state, terminal, loser: rule, winner });
        else reductions.set(terminal, rule);
        if (++reductionCount > reductionLimit) return undefined;
      }
    }
    const actions = addShifts(grammar, state, reductions, conflicts);
    rows.push(makeRow(state, actions, usesDefaults && complete.length === 1));
  }
  return { rows, conflicts };
}

function addShifts(
  { goal }: Grammar,
  state: State,
  reductions: ReadonlyMap<Terminal, Rule>,
  conflicts: Conflict[],
): [Terminal, Action][] {
  const actions = new Map<Terminal, Action>();
  for (const [terminal, rule] of reductions) {
    actions.set(terminal, rule === goal ? { tag: "Accept" } : { tag: "Reduce", rule });
  }
  for (const [terminal, next] of state.transitions) {
    if (terminal.tag !== "Terminal") continue;
    const rule = reductions.get(terminal);
    const choice = rule ? chooseByPrecedence(rule, terminal) : "Shift";
    if (rule && !choice) conflicts.push({ state, terminal, loser: rule, winner: undefined });
    if (choice === "Error") actions.set(terminal, error);
    else if (choice !== "Reduce") actions.set(terminal, { tag: "Shift", state: next });
  }
  return [...actions].sort(([left], [right]) => left.index - right.index);
}

function chooseByPrecedence(rule: Rule, { precedence }: Terminal): Action["tag"] | undefined {
  if (!rule.precedence || !precedence) return undefined;
  const difference = rule.precedence.level - precedence.level;
  if (difference !== 0) return difference > 0 ? "Reduce" : "Shift";
  return ({ left: "Reduce", right: "Shift", nonassoc: "Error" } as const)[precedence.associativity];
}

/** A state's only reduction becomes its default, unless that would hide a `%nonassoc` error. */
function makeRow(state: State, actions: [Terminal, Action][], mayDefault: boolean): Row {
  const hasError = actions.some(([, action]) => action === error);
  const reduction = actions.find(([, { tag }]) => tag === "Reduce")?.[1];
  const otherwise = mayDefault && !hasError && reduction ? reduction : error;
  const others = actions.filter(([, { tag }]) => tag !== otherwise.tag);
  return { state, actions: new Map(others), otherwise };
}
