/** A phrase that waits in `Js.await` must not keep the prompt for ever. */
import { parentPort } from "node:worker_threads";

const stuck = {
  status: 1,
  isExit: false,
  message: "the phrase waits for a promise that nothing is left to settle",
};

export class Waiting {
  /** Gives the phrase up, as Ctrl-C does. */
  interrupt: () => void = () => undefined;

  async for<Result>(promise: Promise<Result>): Promise<Result | typeof stuck | undefined> {
    let giveUp = (): void => undefined;
    const givenUp = new Promise<typeof stuck | undefined>((resolve) => {
      this.interrupt = () => resolve(undefined);
      giveUp = () => resolve(stuck);
    });
    parentPort?.postMessage("waiting");
    // Without the port to keep it alive, the thread can tell when no event is left to come.
    parentPort?.unref();
    process.once("beforeExit", giveUp);
    try {
      return await Promise.race([promise, givenUp]);
    } finally {
      process.off("beforeExit", giveUp);
      parentPort?.ref();
    }
  }
}
