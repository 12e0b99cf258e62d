/** A program whose top level may wait for an event, and so give a promise. */
import { finishProgram, Outcome } from "../core/program.js";
import { explainUncaught, thrownInward } from "../foreign/errors.js";

/** Like `runProgram`, but the outcome may come later. */
export async function runWaitingProgram(main: () => unknown): Promise<Outcome> {
  try {
    await whenDone(main());
  } catch (thrown) {
    return finishProgram(explainUncaught(thrown));
  }
  return finishProgram({ status: 0, isComplete: true });
}

/** Fails with what SML threw, as it would have if it had not waited. */
export async function whenDone(result: unknown): Promise<void> {
  try {
    await result;
  } catch (thrown) {
    throw thrownInward(thrown);
  }
}
