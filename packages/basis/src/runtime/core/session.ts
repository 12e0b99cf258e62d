/** A program that is linked and run phrase by phrase, as at a prompt. */
import { enter, entries, type Entry } from "../control/entries.js";
import { forgetStoppedCode, Stopped } from "../control/interrupts.js";
import { whenDone } from "../control/waiting-program.js";
import { explainUncaught } from "../foreign/errors.js";
import { flushEarly } from "../host/standard-output.js";
import { Exn, raised } from "./exceptions.js";
import { finishProgram, Outcome } from "./program.js";

/** Nothing if the phrase completes. `isExit` tells a call of `exit` from a failure. */
type PhraseEnd = (Outcome & { isExit: boolean }) | undefined;

export const phrases = { latest: undefined as Entry | undefined };

/** Gives a promise if the phrase waits for an event. */
export function runPhrase(main: () => unknown): PhraseEnd | Promise<PhraseEnd> {
  try {
    giveUpPhrase();
    raised.at = "";
    const result = enter(startPhrase, main, true);
    if (!(result instanceof Promise)) return undefined;
    return whenDone(result).then(() => undefined, endOfPhrase);
  } catch (thrown) {
    return endOfPhrase(thrown);
  } finally {
    flushEarly();
  }
}

export function startPhrase(main: unknown): unknown {
  phrases.latest = entries.current;
  return (main as () => unknown)();
}

/** If the latest phrase neither returned nor raised, drops its threads and what it waits for. */
export function giveUpPhrase(): void {
  const { latest } = phrases;
  phrases.latest = undefined;
  if (!latest || (latest.isFinished && (!latest.hasThrown || latest.outcome instanceof Exn)))
    return;
  latest.isGivenUp = true;
  forgetStoppedCode();
}

export function endOfPhrase(thrown: unknown): PhraseEnd {
  const isExit = thrown instanceof Outcome && thrown !== Stopped;
  if (!isExit) return { ...explainUncaught(thrown), isExit: false };
  return { ...endSession(thrown.status), isExit: true };
}

/** Runs the exit actions. */
export function endSession(status: number): Outcome {
  giveUpPhrase();
  return finishProgram(new Outcome(status));
}
