/** The producer: proves each goal, and leaves out of the proof what the host can reconstruct. */
import type { Expression } from "@knotml/dependent";
import {
  applyAll,
  argumentsOf,
  binder,
  blank,
  headOf,
  instantiate,
  local,
  readBack,
  sizeOf,
} from "@knotml/dependent/internal";
import type { Declaration, Local, Signature, Term } from "@knotml/dependent/internal";
import { attempt, Fuel, reject } from "@knotml/source";
import { checkProof, proofsByGoal, rejectGoal } from "../host/admit.js";
import type { Condition } from "../host/conditions.js";
import type { GoalProof } from "../syntax.js";
import { Prover } from "./prover.js";

/** Proofs are trees, so one that uses a fact twice holds its proof twice. */
const largestProof = 100_000;

const inferable = new WeakMap<Declaration, readonly boolean[]>();

/** A parameter can be inferred if it occurs outside the arguments of the rule's other parameters. */
function inferableParameters(declaration: Declaration): readonly boolean[] {
  const known = inferable.get(declaration);
  if (known !== undefined) return known;
  const occurs = (parameter: Local, term: Term): boolean => {
    if (term.tag === "Binder")
      return occurs(parameter, term.domain) || occurs(parameter, term.body);
    return (
      term === parameter ||
      (headOf(term).tag === "Constant" && argumentsOf(term).some((each) => occurs(parameter, each)))
    );
  };
  const flags: boolean[] = [];
  for (let { type } = declaration; type.tag === "Binder";) {
    const parameter = local(type.name, type.domain);
    type = instantiate(type.body, [parameter], new Fuel());
    flags.push(occurs(parameter, type));
  }
  inferable.set(declaration, flags);
  return flags;
}

/** The implicit form of a proof (section 5.5). */
function withBlanks(proof: Term, fuel: Fuel): Term {
  fuel.spend();
  if (proof.tag === "Binder")
    return binder("λ", { name: proof.name, domain: blank() }, withBlanks(proof.body, fuel));
  const head = headOf(proof);
  const flags = head.tag === "Constant" ? inferableParameters(head.declaration) : [];
  return applyAll(
    head,
    argumentsOf(proof).map((argument, position) =>
      flags[position] ? blank() : withBlanks(argument, fuel),
    ),
  );
}

/** The implicit proof if the host can reconstruct it, and otherwise the explicit one. */
export function writeProof(signature: Signature, formula: Term, proof: Term): Expression {
  const write = (term: Term): Expression =>
    readBack(term, { signature, locals: [] }, { explicit: true });
  const implicit = write(withBlanks(proof, new Fuel(largestProof)));
  if (attempt(() => checkProof(signature, formula, implicit)).ok) return implicit;
  return sizeOf(proof) <= largestProof
    ? write(proof)
    : reject(undefined, "too-large", "this proof is too large");
}

/** A proof of every goal, using those that are `given`. Rejects the first goal that has none. */
export function produceProofs(condition: Condition, given: readonly GoalProof[]): GoalProof[] {
  const [prover, byHand] = [new Prover(condition.agent.policy), proofsByGoal(condition, given)];
  return condition.goals.map((goal) => {
    const { number, formula, point } = goal;
    const known = byHand.get(number);
    if (known !== undefined) return known;
    const proof =
      prover.find(point.premises, formula) ??
      rejectGoal(condition, goal, "unproved", "could not be proved");
    const written = attempt(() => writeProof(point.signature, formula, proof));
    return written.ok
      ? { goal: number, proof: written.value }
      : rejectGoal(
          condition,
          goal,
          "too-large",
          "has too large a proof: put an invariant before it",
        );
  });
}
