/**
 * The host's check. It searches for nothing. Blanks are filled in by reconstruction, which is not
 * trusted, and then the plain LF checker compares the proof with the goal.
 */
import type { Expression } from "@knotml/dependent";
import {
  checkType,
  reconstructAt,
  resolve,
  sizeOf,
  type Signature,
  type Term,
} from "@knotml/dependent/internal";
import { attempt, reject, type Recorder, type Span } from "@knotml/source";
import type { GoalProof } from "../syntax.js";
import { showTerm } from "../text/print-formulas.js";
import { addressOf } from "./agent.js";
import { premisesOf, type Condition, type Goal, type Segment } from "./conditions.js";
import { contextIn } from "./policy.js";
import { proofsOf } from "./terms.js";

/** How many names, blanks and binders some proofs have, as they were sent and when filled in. */
export interface Sizes {
  readonly implicit: number;
  readonly explicit: number;
}

export interface CheckedProof extends Sizes {
  readonly term: Term;
}

export interface Admission extends Sizes {
  readonly condition: Condition;
  /** The explicit proof of each goal. */
  readonly proofs: readonly Term[];
}

export function checkProof(
  signature: Signature,
  formula: Term,
  written: Expression,
  recorder?: Recorder,
): CheckedProof {
  const [sent, type] = [resolve(written, { signature }), proofsOf(formula)];
  const term = reconstructAt(contextIn(signature), sent, type);
  checkType(contextIn(signature, recorder), term, type, written.span);
  return { term, implicit: sizeOf(sent), explicit: sizeOf(term) };
}

export function proofsByGoal(
  { goals }: Condition,
  proofs: readonly GoalProof[],
): Map<number, GoalProof> {
  const found = new Map<number, GoalProof>();
  for (const each of proofs) {
    if (found.has(each.goal))
      reject(each.span, "proof-refused", `goal ${each.goal} has two proofs`);
    if (goals[each.goal - 1] === undefined)
      reject(
        each.span,
        "proof-refused",
        `there is no goal ${each.goal}: this agent has ${goals.length}`,
      );
    found.set(each.goal, each);
  }
  return found;
}

export function admitProofs(
  condition: Condition,
  proofs: readonly GoalProof[],
  recorder?: Recorder,
): Admission {
  const written = proofsByGoal(condition, proofs);
  const checked = condition.goals.map((goal) => {
    const { proof, span } =
      written.get(goal.number) ?? rejectGoal(condition, goal, "proof-refused", "has no proof");
    const result = attempt(
      () => checkProof(goal.point.signature, goal.formula, proof, recorder),
      span,
    );
    if (result.ok) return result.value;
    return rejectGoal(
      condition,
      goal,
      "proof-refused",
      "does not follow from its proof",
      result.diagnostic,
    );
  });
  const total = (size: keyof Sizes): number => checked.reduce((sum, each) => sum + each[size], 0);
  return {
    condition,
    proofs: checked.map(({ term }) => term),
    implicit: total("implicit"),
    explicit: total("explicit"),
  };
}

/** How many of a goal's assumptions and branches a message lists. */
const listed = 20;

/** Reports a goal at its instruction, with its path and its assumptions. */
export function rejectGoal(
  { agent }: Condition,
  { number, formula, point }: Goal,
  code: string,
  problem: string,
  cause?: { span: Span; message: string },
): never {
  const show = (term: Term): string => showTerm(term, point.signature);
  const latest = (items: readonly string[]): string[] =>
    items.length > listed ? ["…", ...items.slice(-listed)] : [...items];
  const path: string[] = [];
  for (let segment: Segment | undefined = point.segment; segment; segment = segment.parent)
    path.push(segment.title);
  const assumptions = premisesOf(point).flatMap((each) =>
    each.formula ? [`  ${each.declaration.name}: ${show(each.formula)}`] : [],
  );
  const note = [
    `The path is: ${latest(path.reverse()).join(", ")}.`,
    assumptions.length > 0 ? "It assumes:" : "It assumes nothing.",
    ...latest(assumptions),
  ];
  return reject(
    agent.code[point.position]?.line.instruction.span,
    code,
    `goal ${number}, \`${show(formula)}\` at instruction ${addressOf(point.position)}, ${problem}`,
    { note: note.join("\n"), labels: cause ? [{ span: cause.span, text: cause.message }] : [] },
  );
}
