/** Only Node's main thread hears signals. It notes them in cells that the program's thread reads. */
import type { NodeProcess } from "./api.js";
import { failWith, systemAction } from "./errors.js";
import { launchOnBigStack } from "./launch.js";
import { nodeProcess, process_signal } from "./process.js";
import { pendingSignal, sendAndWait, sharedCells, waiting } from "./waiting.js";

declare const process: NodeProcess;

interface SignalOrder {
  readonly name: string;
  readonly signal: number;
  /** As for the primitive `signal_catch`. */
  readonly treatment: number;
  readonly cells: Int32Array;
}

/** Runs on the main thread, before the program's starts. */
export function relaySignals(): void {
  const threads = process.getBuiltinModule("worker_threads");
  if (threads.getEnvironmentData("knot:signals")) return;
  threads.setEnvironmentData("knot:signals", true);
  const listeners = new Map<string, () => void>();
  const channel = new threads.BroadcastChannel("knot:signals");
  channel.onmessage = ({ data }) => {
    const { name, signal, treatment, cells }: SignalOrder = data;
    const note = (): void => {
      if (Atomics.exchange(cells, signal, 1) && treatment === 2) {
        process.off(name, note);
        process.kill(process.pid, name);
      }
      Atomics.add(cells, 0, 1);
      Atomics.notify(cells, 0);
    };
    const previous = listeners.get(name);
    if (treatment !== 0) process.on(name, note);
    if (previous) process.off(name, previous);
    listeners.set(name, note);
    Atomics.store(cells, cells.length - 1, 1);
    Atomics.notify(cells, cells.length - 1);
  };
  channel.unref();
}

export function launchWithSignals(
  main: () => void,
  url: string,
  start?: (main: () => void) => void,
): void {
  relaySignals();
  launchOnBigStack(main, url, start);
}

export function signal_catch(signal: number, treatment: number): void {
  systemAction(() => {
    const threads = nodeProcess().getBuiltinModule("worker_threads");
    if (!threads.getEnvironmentData("knot:signals")) failWith("ENOSYS");
    const { signals } = process.getBuiltinModule("os").constants;
    const name = Object.keys(signals).find((each) => signals[each] === signal);
    if (!name || name === "SIGKILL" || name === "SIGSTOP") return failWith("EINVAL");
    if (treatment === 0) waiting.caught.delete(signal);
    else waiting.caught.add(signal);
    // Node ignores SIGPIPE, so that a write fails instead. Dropping a listener would undo that.
    if (treatment === 0 && signal === process_signal("SIGPIPE")) return;
    const channel = new threads.BroadcastChannel("knot:signals");
    sendAndWait(channel, { name, signal, treatment, cells: sharedCells() } satisfies SignalOrder);
    channel.close();
  });
}

export function signal_take(): number {
  const signal = pendingSignal();
  if (signal) Atomics.store(sharedCells(), signal, 0);
  return signal;
}
