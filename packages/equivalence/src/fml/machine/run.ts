import { attempt } from "@knotml/source";
import { RepetitionDetector } from "./divergence.js";
import { resultOf, step, type State } from "./step.js";
import type { Value } from "./values.js";

/**
 * What can be said of a run. An unfinished one ran out of steps, or its integers grew too large.
 */
export type Outcome =
  | { readonly tag: "Returns"; readonly value: Value }
  | { readonly tag: "Diverges" }
  | { readonly tag: "Unfinished" };

export interface Run {
  readonly outcome: Outcome;
  readonly steps: number;
  readonly last: State;
}

/** Runs a well-typed state until it ends, is seen to repeat itself, or has taken `limit` steps. */
export function run(first: State, limit: number): Run {
  const detector = new RepetitionDetector();
  let [last, steps] = [first, 0];
  const ended = attempt((): Outcome => {
    for (; steps <= limit; steps += 1) {
      if (detector.repeats(last)) return { tag: "Diverges" };
      const next = step(last);
      if (next.tag === "Done") return { tag: "Returns", value: resultOf(last) };
      if (next.tag !== "Next") throw new Error("a well-typed term is stuck");
      last = next.state;
    }
    return { tag: "Unfinished" };
  });
  return { outcome: ended.ok ? ended.value : { tag: "Unfinished" }, steps, last };
}
