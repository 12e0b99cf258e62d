/** Code that runs for long counts down, and at zero sees whether the library's handler is due. */
import { Outcome, program } from "../core/program.js";
import { entries } from "./entries.js";
import { stack } from "./frames.js";

declare const performance: { now(): number };

/** A tick is a turn of a loop, or a call of a recursive function. */
export const mostTicks = 4000;

export const millisecondsPerInterrupt = 1;

export const interrupts = {
  ticks: 0,
  /** What `ticks` started from. It shrinks when ticks are slow, as in a loop over large strings. */
  stride: 1,
  lookedAt: 0,
  handledAt: 0,
  handler: undefined as (() => unknown) | undefined,
  /** A handler from before the program's end would run other threads during its exit actions. */
  isForExit: false,
  /** A prompt's way to stop code that the event loop has called. */
  shouldStop: undefined as (() => boolean) | undefined,
};

/** Thrown when `shouldStop` says so. Like an exit, it passes every handler. */
export const Stopped = new Outcome(1, "interrupted");

export function stack_interruptWith(handler: () => unknown): void {
  interrupts.handler = handler;
  interrupts.isForExit = program.isEnding;
}

export function stack_hasInterrupts(): boolean {
  return interrupts.handler !== undefined && interrupts.isForExit === program.isEnding;
}

export function interrupt(): unknown {
  const now = performance.now();
  const pace = Math.min(2, millisecondsPerInterrupt / (now - interrupts.lookedAt));
  interrupts.ticks = interrupts.stride = Math.min(Math.ceil(interrupts.stride * pace), mostTicks);
  interrupts.lookedAt = now;
  if (now - interrupts.handledAt < millisecondsPerInterrupt) return undefined;
  interrupts.handledAt = now;
  if (interrupts.shouldStop?.()) throw Stopped;
  // Under JavaScript's frames no other thread could be run.
  return entries.depth <= 1 && stack_hasInterrupts() ? interrupts.handler?.() : undefined;
}

/** Code that is stopped from outside, as a phrase is by Ctrl-C, cannot clear up after itself. */
export function forgetStoppedCode(): void {
  entries.depth = stack.height = 0;
  stack.saved = null;
  stack.isLeaving = false;
  interrupts.handler = undefined;
}
