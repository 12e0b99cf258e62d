/**
 * Proves that a run never ends. F_ML has no state, so a call that is made again before it has
 * returned is made again for ever. Running out of steps proves nothing.
 */
import type { State } from "./step.js";
import { sameValue, valueOf, type Value } from "./values.js";

interface PendingCall {
  readonly callee: Value;
  readonly argument: Value;
  /** The call has returned once the stack is shallower than this. */
  readonly depth: number;
}

/** How many parts of two calls are compared. */
const effort = 32;

/** Brent's method: it remembers one call, and moves on to a later one after twice as many calls. */
export class RepetitionDetector {
  constructor(
    private remembered?: PendingCall,
    private calls = 0,
    private movesAt = 1,
  ) {}

  /** For a run that splits in two. */
  copy(): RepetitionDetector {
    return new RepetitionDetector(this.remembered, this.calls, this.movesAt);
  }

  /** Must be shown every state of the run, in order. */
  repeats({ stack, term, bindings }: State): boolean {
    const depth = stack?.depth ?? 0;
    if (this.remembered !== undefined && depth < this.remembered.depth) this.remembered = undefined;
    if (term.tag !== "Apply") return false;
    const callee = valueOf(term.callee, bindings);
    if (callee.tag !== "Function") return false;
    const call = { callee, argument: valueOf(term.argument, bindings), depth };
    const earlier = this.remembered;
    const isSameCode = earlier?.callee.tag === "Function" && earlier.callee.code === callee.code;
    if (isSameCode && sameValue(earlier.argument, call.argument, effort)) {
      if (sameValue(earlier.callee, callee, effort)) return true;
    }
    this.calls += 1;
    if (earlier === undefined || this.calls >= this.movesAt) this.remembered = call;
    if (this.calls >= this.movesAt) this.movesAt *= 2;
    return false;
  }
}
