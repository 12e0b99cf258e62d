/** A continuation is the frames on the heap, once all of the stack has been moved there. */
import { entries, type Entry } from "./entries.js";
import { stack, unwindTo, type Frame } from "./frames.js";

export class Continuation {
  constructor(
    readonly frames: Frame | null,
    readonly height: number,
    readonly entry: Entry,
    readonly isPaused: boolean,
  ) {}
}

export function currentContinuation(isPaused: boolean): Continuation {
  return new Continuation(stack.frames, stack.height, entries.current, isPaused);
}

export function replaceFrames(frames: Frame | null, height: number): void {
  stack.frames = frames;
  stack.height = height;
}

/** What was paused is given unit, and what was captured its continuation. */
export function enterContinuation(target: Continuation): Continuation | undefined {
  replaceFrames(target.frames, target.height);
  entries.current = target.entry;
  return target.isPaused ? undefined : target;
}

export function startAfresh(body: () => unknown): unknown {
  dropFrames();
  return body();
}

export function dropFrames(): void {
  replaceFrames(null, 0);
}

export function stack_capture(): object {
  return unwindTo(currentContinuation, false);
}

export function passContinuation(receiver: (continuation: Continuation) => unknown): unknown {
  return receiver(currentContinuation(true));
}

export function stack_pause(receiver: (continuation: Continuation) => unknown): object {
  return unwindTo(passContinuation, receiver);
}

export function stack_enter(target: Continuation): object {
  return unwindTo(enterContinuation, target);
}

export function stack_start(body: () => unknown): object {
  return unwindTo(startAfresh, body);
}

export function stack_leave(): object {
  return unwindTo(dropFrames, undefined);
}

/** The linker knows better, and puts its answer in the place of each call. */
export function stack_mayReenter(): boolean {
  return true;
}
