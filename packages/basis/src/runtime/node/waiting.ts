/** How the program's thread waits for another: for the agent, or for a signal on the main one. */
import { flushEarly } from "../host/standard-output.js";
import { failWith, hasNode } from "./errors.js";

declare const performance: { now(): number };

export const waiting = {
  cells: undefined as Int32Array | undefined,
  /** The signals that the main thread passes on. */
  caught: new Set<number>(),
};

/** Cell 0 counts events. Cell n is set while signal n is pending. The last acknowledges an order. */
export function sharedCells(): Int32Array {
  if (!hasNode()) failWith("ENOSYS");
  return (waiting.cells ??= new Int32Array(new SharedArrayBuffer(4 * 66)));
}

/** Returns when the other thread has carried the order out. */
export function sendAndWait(port: { postMessage(order: object): void }, order: object): void {
  const cells = sharedCells();
  const last = cells.length - 1;
  Atomics.store(cells, last, 0);
  port.postMessage(order);
  // The notice of the previous order may come late.
  while (Atomics.load(cells, last) === 0) Atomics.wait(cells, last, 0);
}

/** 0 if there is none. */
export function pendingSignal(): number {
  for (const signal of waiting.caught) if (Atomics.load(sharedCells(), signal)) return signal;
  return 0;
}

export interface Patience {
  readonly seconds?: number;
  /** In milliseconds, for what announces no event. */
  readonly interval?: number;
  readonly ignoresSignals?: boolean;
}

/** Tries after each event. Fails with `EAGAIN` when time is up, and with `EINTR` at a signal. */
export function retry<Result>(attempt: () => Result | undefined, patience: Patience = {}): Result {
  const { seconds = Infinity, interval = Infinity, ignoresSignals } = patience;
  const deadline = performance.now() + seconds * 1000;
  for (;;) {
    const seen = Atomics.load(sharedCells(), 0);
    const result = attempt();
    if (result !== undefined) return result;
    const left = deadline - performance.now();
    if (left <= 0) failWith("EAGAIN");
    if (!ignoresSignals && pendingSignal()) failWith("EINTR");
    flushEarly();
    Atomics.wait(sharedCells(), 0, seen, Math.min(left, interval));
  }
}
