/** Delayed constraints, which the thesis describes (Section 7.5.3) and gives no rule for. */
import type { Type } from "../semantic/types.js";
import type { TypeContext } from "./context.js";
import { failMatch } from "./errors.js";

/** Queues `judge`. The function returned gives its result, once the phrase has been checked. */
export function delay<Result>(
  context: TypeContext,
  found: Type,
  expected: Type,
  judge: (context: TypeContext, found: Type, expected: Type) => Result,
): () => Result {
  let result: Result;
  const retry = (): void => {
    result = judge(context, found, expected);
  };
  context.run.delayed.push({ context, found, expected, solved: context.run.solved, retry });
  return () => result;
}

/** Runs an outermost comparison, and then retries the constraints that it may have unblocked. */
export function match<Result>(
  context: TypeContext,
  found: Type,
  expected: Type,
  judge: (context: TypeContext, found: Type, expected: Type) => Result,
): Result {
  const result = judge({ ...context, trail: { found, expected, steps: [] } }, found, expected);
  retryDelayed(context);
  return result;
}

function retryDelayed({ run }: TypeContext): void {
  while (run.delayed.some((constraint) => constraint.solved < run.solved)) {
    const waiting = run.delayed;
    run.delayed = [];
    for (const constraint of waiting) constraint.retry();
  }
}

/** At the end of a phrase, no constraint may be left. */
export function requireNoneDelayed(context: TypeContext): void {
  retryDelayed(context);
  const [stuck] = context.run.delayed;
  if (stuck) failMatch(stuck.context, stuck.found, stuck.expected, { tag: "Undetermined" });
}
