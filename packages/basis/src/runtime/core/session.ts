/** A program that is linked and run phrase by phrase, as at a prompt. */
import { explainUncaught } from "../foreign/errors.js";
import { flushEarly } from "../host/standard-output.js";
import { finishProgram, Outcome } from "./program.js";

/** Gives nothing if the phrase completes. `isExit` tells a call of `exit` from a failure. */
export function runPhrase(main: () => void): (Outcome & { isExit: boolean }) | undefined {
  try {
    main();
    return undefined;
  } catch (thrown) {
    if (!(thrown instanceof Outcome)) return { ...explainUncaught(thrown), isExit: false };
    return { ...endSession(thrown.status), isExit: true };
  } finally {
    flushEarly();
  }
}

/** Runs the exit actions. */
export function endSession(status: number): Outcome {
  return finishProgram(new Outcome(status));
}
