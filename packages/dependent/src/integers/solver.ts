/** Decides formulas over the integers: Γ ⊨ P, with the meaning of Solution 2.8.1. */
import { attempt, Fuel, unreachable, type Result } from "@knotml/source";
import { formula, type Comparison, type Formula } from "./formula.js";
import { linear, type Assignment, type Linear } from "./linear.js";
import { solveSystem, type System } from "./omega.js";

/** The answer to whether some hypotheses entail a goal. */
export type Entailment =
  | { readonly valid: true }
  /** The counterexample has a value for every variable: the hypotheses hold, and the goal fails. */
  | { readonly valid: false; readonly counterexample: Assignment };

/** The problem is NP-complete, so one question may look at only so many constraints. */
const workLimit = 500_000;

/** Values for all of a formula's variables that make it true, or `undefined` if there are none. */
export function satisfy(wanted: Formula): Result<Assignment | undefined> {
  return attempt(() => findAssignment(wanted));
}

/** Whether `goal` holds for all integers that satisfy the hypotheses. */
export function entails(hypotheses: readonly Formula[], goal: Formula): Result<Entailment> {
  return attempt(() => {
    const counterexample = refute(hypotheses, goal);
    return counterexample === undefined ? { valid: true } : { valid: false, counterexample };
  });
}

/** For a checker: a counterexample, if there is one. Rejects a question that is too large. */
export function refute(hypotheses: readonly Formula[], goal: Formula): Assignment | undefined {
  const denial = formula.not(goal);
  if (findAssignment(denial) === undefined) return undefined;
  return findAssignment({ tag: "And", parts: [...hypotheses, denial] });
}

/** For a caller that asks many questions, and bounds their work with one `fuel`. */
export function findAssignment(
  wanted: Formula,
  fuel = new Fuel(workLimit),
): Assignment | undefined {
  const found = search({ equations: [], inequalities: [] }, [], wanted, fuel);
  return found && new Map(formula.variables(wanted).map((name) => [name, found.get(name) ?? 0n]));
}

/**
 * Adds `assumed` to a system and its undecided disjunctions. A disjunction is split only when the
 * solution of the system makes it false, so most are never split.
 */
function search(
  system: System,
  undecided: readonly Formula[],
  assumed: Formula,
  fuel: Fuel,
): Assignment | undefined {
  const equations = [...system.equations];
  const inequalities = [...system.inequalities];
  const choices = [...undecided];
  const assume = (part: Formula): void => {
    fuel.spend();
    if (part.tag === "And") part.parts.forEach(assume);
    else if (part.tag !== "Compare" || part.relation === "≠") choices.push(part);
    else (part.relation === "=" ? equations : inequalities).push(slackOf(part));
  };
  assume(assumed);
  const solution = solveSystem({ equations, inequalities }, fuel);
  if (solution === undefined) return undefined;
  const broken = choices.find((choice) => !formula.evaluate(choice, solution));
  if (broken === undefined) return solution;
  const others = choices.filter((choice) => choice !== broken);
  for (const alternative of alternativesOf(broken)) {
    const found = search({ equations, inequalities }, others, alternative, fuel);
    if (found !== undefined) return found;
  }
  return undefined;
}

function alternativesOf(choice: Formula): readonly Formula[] {
  if (choice.tag !== "Compare") return choice.parts;
  return [
    { ...choice, relation: ">" },
    { ...choice, relation: "<" },
  ];
}

/** An expression that is 0 if an equation holds, or at least 0 if an inequality does. */
function slackOf({ left, relation, right }: Comparison): Linear {
  const one = linear.constant(1);
  switch (relation) {
    case "=":
    case "≠":
    case "≥":
      return linear.subtract(left, right);
    case ">":
      return linear.subtract(left, linear.add(right, one));
    case "≤":
      return linear.subtract(right, left);
    case "<":
      return linear.subtract(right, linear.add(left, one));
    default:
      return unreachable(relation);
  }
}
