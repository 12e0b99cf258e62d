/** Runs one compiled program. Its strings are bytes, which the page reads and writes as UTF-8. */
import { textToBytes } from "@knotml/source";
import { watchCallbacks } from "./callbacks.js";
import type { Job, Report } from "./execution.js";

interface Outcome {
  readonly status: number;
  readonly message?: string;
  /** Whether the last declaration was reached. */
  readonly isComplete?: boolean;
}

const report = (what: Report): void => postMessage(what);

function toBytes(binary: string): Uint8Array {
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

function provideStreams({ input, outputLimit }: Job): void {
  const decoders = { output: new TextDecoder(), error: new TextDecoder() };
  const unread = [textToBytes(input)];
  let room = outputLimit;
  const write = (descriptor: number, binary: string): void => {
    if (room < 0 || binary === "") return;
    const stream = descriptor === 1 ? "output" : "error";
    const text = decoders[stream].decode(toBytes(binary.slice(0, room)), { stream: true });
    report({ tag: "Wrote", stream, text });
    room -= binary.length;
    if (room < 0) report({ tag: "Overflowing" });
  };
  Object.assign(globalThis, { knotStreams: { write, read: () => unread.pop() ?? "" } });
}

/** A callback throws an outcome if it calls `exit`, and an `Error` for an exception. */
function outcomeOf(thrown: unknown): Outcome {
  const isOutcome = !(thrown instanceof Error) && typeof Object(thrown).status === "number";
  if (isOutcome) return thrown as Outcome;
  return { status: 1, message: textToBytes(`uncaught exception ${String(thrown)}`) };
}

onmessage = async ({ data: job }: MessageEvent<Job>) => {
  provideStreams(job);
  const callbacksEnd = watchCallbacks();
  const started = performance.now();
  let outcome = (await new Function(job.javascript)()) as Outcome;
  const milliseconds = performance.now() - started;
  if (outcome.isComplete) await callbacksEnd().catch((thrown) => (outcome = outcomeOf(thrown)));
  const { status, message = "" } = outcome;
  report({
    tag: "Exited",
    status,
    message: new TextDecoder().decode(toBytes(message.slice(0, job.outputLimit))),
    milliseconds,
  });
};
