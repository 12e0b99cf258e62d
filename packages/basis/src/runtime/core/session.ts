/** A program that is linked and run phrase by phrase, as at a prompt. */
import { enter } from "../control/entries.js";
import { forgetStoppedCode } from "../control/interrupts.js";
import { whenDone } from "../control/waiting-program.js";
import { explainUncaught } from "../foreign/errors.js";
import { flushEarly } from "../host/standard-output.js";
import { raised } from "./exceptions.js";
import { finishProgram, Outcome } from "./program.js";

/** Nothing if the phrase completes. `isExit` tells a call of `exit` from a failure. */
type PhraseEnd = (Outcome & { isExit: boolean }) | undefined;

/** Gives a promise if the phrase waits for an event. */
export function runPhrase(main: () => unknown): PhraseEnd | Promise<PhraseEnd> {
  try {
    forgetStoppedCode();
    raised.at = "";
    const result = enter(main, undefined, true);
    if (!(result instanceof Promise)) return undefined;
    return whenDone(result).then(() => undefined, endOfPhrase);
  } catch (thrown) {
    return endOfPhrase(thrown);
  } finally {
    flushEarly();
  }
}

export function endOfPhrase(thrown: unknown): PhraseEnd {
  if (!(thrown instanceof Outcome)) return { ...explainUncaught(thrown), isExit: false };
  return { ...endSession(thrown.status), isExit: true };
}

/** Runs the exit actions. */
export function endSession(status: number): Outcome {
  return finishProgram(new Outcome(status));
}
