/** How a program that uses JavaScript runs under Node: until no callback is left to wait for. */
import { interrupts, Stopped } from "../control/interrupts.js";
import { whenDone } from "../control/waiting-program.js";
import { finishProgram, Outcome } from "../core/program.js";
import { explainUncaught, showThrown, thrownInward } from "../foreign/errors.js";
import { loadedModules } from "../foreign/modules.js";
import { flushEarly, reportLater } from "../host/standard-output.js";
import { bytesOfText, bytesToString } from "../sequences/bytes.js";
import { endProcess } from "./launch.js";
import { complain, writeStandard } from "./streams.js";

interface Stream {
  write(chunk: string | Uint8Array, ...rest: unknown[]): boolean;
}

declare const process: {
  readonly stdout: Stream;
  readonly stderr: Stream;
  on(event: string, listener: (thrown: unknown) => void): void;
  once(event: string, listener: (thrown: unknown) => void): void;
  exit(): never;
  getBuiltinModule(name: "worker_threads"): { readonly isMainThread: boolean };
};

/** A worker's streams lead nowhere, so `console.log` is made to write as `print` does. */
export function writeDirectly(stream: Stream, descriptor: number): void {
  stream.write = (chunk, ...rest) => {
    flushEarly();
    const isText = typeof chunk === "string";
    const bytes = isText ? bytesOfText(chunk) : bytesToString(chunk, 0, chunk.length);
    try {
      writeStandard(descriptor, bytes);
    } catch (error) {
      // The console hides such an error from its caller.
      if (descriptor === 1) reportLater(error);
      throw error;
    }
    const done = rest.at(-1);
    if (typeof done === "function") void Promise.resolve().then(() => done());
    return true;
  };
}

/** Runs the exit actions, and ends the thread whatever it is waiting for. */
export function endWith(thrown: unknown): never {
  const { status, message } = finishProgram(explainUncaught(thrown));
  endProcess(status, message);
  process.exit();
}

/** Lets JavaScript write, and passes on what its callbacks throw. */
export function adoptThread(onUncaught: (thrown: unknown) => void): void {
  if (!process.getBuiltinModule("worker_threads").isMainThread) {
    writeDirectly(process.stdout, 1);
    writeDirectly(process.stderr, 2);
  }
  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.on(event, (thrown) => onUncaught(thrownInward(thrown)));
  }
}

/** At a prompt, an exception from a callback is reported, and the session goes on. */
export function serveEvents(shouldStop?: () => boolean): void {
  interrupts.shouldStop = shouldStop;
  adoptThread((thrown) => {
    if (thrown instanceof Outcome && thrown !== Stopped) endWith(thrown);
    const { message } = explainUncaught(thrown);
    if (message) complain(message);
  });
}

export async function launchWithEvents(
  main: () => unknown,
  modules: Record<string, () => Promise<unknown>>,
): Promise<void> {
  adoptThread(endWith);
  for (const [name, load] of Object.entries(modules)) {
    try {
      loadedModules.set(name, await load());
    } catch (thrown) {
      endWith(new Outcome(1, bytesOfText(`cannot import ${name}: ${showThrown(thrown)}`)));
    }
  }
  let isWaiting = true;
  process.once("beforeExit", (status) => {
    const stuck = "the program waits for a promise that nothing is left to settle";
    endWith(isWaiting ? new Outcome(1, stuck) : new Outcome(status as number));
  });
  try {
    const result = main();
    flushEarly();
    if (result instanceof Promise) await whenDone(result);
    isWaiting = false;
  } catch (thrown) {
    endWith(thrown);
  }
}
