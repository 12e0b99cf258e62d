/** A continuation is the frames on the heap, once all of the stack has been moved there. */
import { Failure } from "../core/exceptions.js";
import { settle } from "../core/trampoline.js";
import { entries, type Entry } from "./entries.js";
import { Frame, leaveFor, stack, unwindTo, type Place } from "./frames.js";

export interface Continuation extends Place {
  readonly entry: Entry;
}

export function continuationOf(frames: Frame | null, height: number): Continuation {
  return { frames, height, value: undefined, entry: entries.current };
}

export function makeContinuation(_: unknown, frames: Frame | null): Continuation {
  const continuation = continuationOf(frames, stack.height);
  return (continuation.value = continuation);
}

export function stack_capture(): object {
  return unwindTo(makeContinuation, undefined);
}

type Receiver = (continuation: Continuation) => unknown;

/** The receiver makes its last call as a tail call, which saves a frame at each switch. */
export function passContinuation(receiver: Receiver, frames: Frame | null): unknown {
  const result = settle(receiver(continuationOf(frames, stack.height)));
  if (result === Failure) throw Failure.exception;
  return result;
}

export function stack_pause(receiver: Receiver): object {
  return unwindTo(passContinuation, receiver);
}

export function stack_enter(target: Continuation): object {
  entries.current = target.entry;
  return leaveFor(target);
}

export function stack_fresh(body: () => unknown): Continuation {
  return continuationOf(new Frame(body, null), 1);
}

export function stack_leave(): object {
  return leaveFor(continuationOf(null, 0));
}

export function stack_isGivenUp({ entry }: Continuation): boolean {
  return entry.isGivenUp;
}

/** The linker knows better, and puts its answer in the place of each call. */
export function stack_mayReenter(): boolean {
  return true;
}
