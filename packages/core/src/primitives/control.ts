/** Taking hold of the stack. Values reach a continuation through references, which have types. */
import type { Con } from "../syntax/constructors.js";
import { baseCon } from "../syntax/standard-types.js";
import { acts, bool, item, prefixed, pure, reads, unit } from "./declare.js";
import type { Declarations } from "./declare.js";

const continuation = baseCon("continuation");
const action: Con = { tag: "Arrow", param: unit, result: unit };

export const controlPrimitives: Declarations = prefixed("stack", {
  /** Gives its own continuation, and gives it again whenever that is entered. */
  capture: acts([unit], continuation),
  /**
   * Calls the function with its own continuation. The library lets it return at most once, so a
   * program that has no `capture` can be optimised further.
   */
  pause: acts([{ tag: "Arrow", param: continuation, result: unit }], unit),
  enter: acts([continuation], item),
  /** A continuation that runs the function on an empty stack. */
  fresh: acts([action], continuation),
  /** Drops the stack, and returns to the host's event loop. */
  leave: acts([unit], item),
  /** Whether it is the rest of a phrase that the prompt no longer waits for. */
  isGivenUp: reads([continuation], bool),
  /** Whether JavaScript's frames lie in the middle of the stack. They cannot be captured. */
  isNested: reads([unit], bool),
  /** Whether the JavaScript that called can take a promise in place of a result. */
  mayLeave: reads([unit], bool),
  /** Whether the program has a `capture`. The linker makes this a constant. */
  mayReenter: pure([unit], bool),
  /** Has the function called now and then, wherever the user's code runs for long. */
  interruptWith: acts([action], unit),
  /** Whether there is such a function. A stopped phrase, or the program's end, takes it away. */
  hasInterrupts: reads([unit], bool),
});
