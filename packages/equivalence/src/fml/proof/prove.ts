import { attempt } from "@knotml/source";
import { sameCode } from "../language/terms.js";
import { showFocus } from "../machine/print.js";
import { initialState } from "../machine/step.js";
import { both, mapPair, type Question } from "../question.js";
import type { Goal, Lead, Proof } from "./goal.js";
import { emptyPath } from "./path.js";
import { Prover, type Strategy } from "./prover.js";

/**
 * The attempts, in order. They follow recursive calls on unknowns not at all, so
 * that the calls must match; once on one side; and to the end, which only some recursions have.
 */
const strategies: readonly Strategy[] = [
  { unfoldings: both(0), share: 1 / 8 },
  { unfoldings: { left: 1, right: 0 }, share: 1 / 16 },
  { unfoldings: { left: 0, right: 1 }, share: 1 / 16 },
  { unfoldings: both(Infinity), splitsOnArguments: true, share: 3 / 4 },
];

/** A proof that the terms are equivalent, or else the places where the attempts failed. */
export function prove(question: Question): { proof: Proof } | { leads: Lead[] } {
  const { terms, type, definitions, relations, bounds } = question;
  const goal: Goal = { path: emptyPath, type, related: new Map(), relations, uses: [] };
  const states = mapPair(terms, (term) => initialState(term, definitions));
  if (relations.length === 0 && sameCode(terms.left, terms.right)) {
    const shown = mapPair(states, (state) => showFocus(state, 1));
    return { proof: { rule: "Refl", goal, terms: shown, premises: [] } };
  }
  const leads: Lead[] = [];
  for (const strategy of strategies) {
    const prover = new Prover(strategy, bounds.steps);
    const proved = attempt(() => prover.relateTerms(goal, states));
    if (proved.ok && proved.value !== undefined) return { proof: proved.value };
    leads.unshift(...prover.leads);
  }
  return { leads };
}
