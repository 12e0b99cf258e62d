/** How a program that uses JavaScript runs under Node: until no callback is left to wait for. */
import { Exn } from "../core/exceptions.js";
import { explainEnd, Outcome, runProgram } from "../core/program.js";
import { describeException, JsError, thrownInward, traceOf } from "../foreign/errors.js";
import { loadedModules } from "../foreign/modules.js";
import { bytesOfText, showThrown } from "../foreign/text.js";
import { stdout_flush } from "../host/standard-output.js";
import { bytesToString } from "./bytes.js";
import { endProcess } from "./launch.js";
import { writeStandard } from "./streams.js";

interface Stream {
  write(chunk: string | Uint8Array, ...rest: unknown[]): boolean;
}

declare const process: {
  readonly stdout: Stream;
  readonly stderr: Stream;
  once(event: string, listener: (thrown: unknown) => void): void;
  exit(): never;
  getBuiltinModule(name: "worker_threads"): { readonly isMainThread: boolean };
};

/** A worker's streams lead nowhere, so `console.log` is made to write as `print` does. */
export function writeDirectly(stream: Stream, descriptor: number): void {
  stream.write = (chunk, ...rest) => {
    stdout_flush();
    const isText = typeof chunk === "string";
    writeStandard(descriptor, isText ? bytesOfText(chunk) : bytesToString(chunk, 0, chunk.length));
    const done = rest.at(-1);
    if (typeof done === "function") void Promise.resolve().then(() => done());
    return true;
  };
}

export function explainUncaught(thrown: unknown): Outcome {
  if (!(thrown instanceof Exn)) return explainEnd(thrown);
  const isForeign = thrown.tag === JsError;
  const line = isForeign
    ? `uncaught exception ${describeException(thrown)}`
    : explainEnd(thrown).message;
  const trace = traceOf(thrown);
  return new Outcome(1, trace ? `${line}\n${bytesOfText(trace)}` : line);
}

/** Runs the exit actions, and ends the thread whatever it is waiting for. */
export function endWith(thrown: unknown): never {
  const { status, message } = runProgram(() => {
    throw explainUncaught(thrown);
  });
  endProcess(status, message);
  process.exit();
}

export async function launchWithEvents(
  main: () => void,
  modules: Record<string, () => Promise<unknown>>,
): Promise<void> {
  if (!process.getBuiltinModule("worker_threads").isMainThread) {
    writeDirectly(process.stdout, 1);
    writeDirectly(process.stderr, 2);
  }
  for (const event of ["uncaughtException", "unhandledRejection"]) {
    process.once(event, (thrown) => endWith(thrownInward(thrown)));
  }
  for (const [name, load] of Object.entries(modules)) {
    try {
      loadedModules.set(name, await load());
    } catch (thrown) {
      endWith(new Outcome(1, bytesOfText(`cannot import ${name}: ${showThrown(thrown)}`)));
    }
  }
  process.once("beforeExit", (status) => endWith(new Outcome(status as number)));
  try {
    main();
    stdout_flush();
  } catch (thrown) {
    endWith(thrown);
  }
}
