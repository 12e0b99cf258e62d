/** What the prover sets out to show, and what it has to show for it. */
import type { Doc, Recorder } from "@knotml/source";
import { showType } from "../language/print.js";
import { typeBinders, type Type } from "../language/types.js";
import type { Pair } from "../machine/values.js";
import type { Relation } from "../question.js";
import { showPath, type Call, type Path } from "./path.js";

/** One thing that a context can do with a value. */
export type Use =
  | { readonly tag: "Apply"; readonly argument: Pair }
  | { readonly tag: "Project"; readonly label: string }
  | { readonly tag: "Instantiate" | "Unpack" };

/** That two terms are related by T[r] (Definition 7.6.9), in one case. */
export interface Goal {
  readonly path: Path;
  readonly type: Type;
  /** The r of T[r]. Any other type variable stands for one type, with its equivalence. */
  readonly related: ReadonlyMap<string, Relation>;
  /** The user's relations that no package has taken yet. */
  readonly relations: readonly Relation[];
  /** How a context comes by the two terms. Absent if none does, as in a lemma. */
  readonly uses: readonly Use[] | undefined;
}

/** Where a proof failed. It may be that the terms differ there, and the search will see. */
export interface Lead {
  readonly uses: readonly Use[];
  readonly path: Path;
  /** A call that only one of the terms makes. */
  readonly unmatched: Call | undefined;
}

export interface Proof {
  readonly rule: string;
  readonly goal: Goal;
  readonly terms: Pair<Doc>;
  readonly premises: readonly Proof[];
}

/** Whether T[r] is contextual equivalence (Theorem 7.6.25), since T mentions no relation. */
export function isEquivalence({ type, related }: Pick<Goal, "type" | "related">): boolean {
  return [...typeBinders.free(type)].every((name) => !related.has(name));
}

export function recordProof(recorder: Recorder, { rule, goal, terms, premises }: Proof): void {
  const { left, right } = terms;
  const judgment = isEquivalence(goal)
    ? [left, " ≡ ", right, " : ", showType(goal.type)]
    : ["(", left, ", ", right, ") ∈ ", showType(goal.type, 1), "[r]"];
  recorder.open(judgment, rule, { context: () => showPath(goal.path) });
  for (const premise of premises) recordProof(recorder, premise);
  recorder.close();
}
