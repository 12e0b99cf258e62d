/** Code that runs for long counts down, and calls the library's handler at zero. */
import { entries } from "./entries.js";
import { stack } from "./frames.js";

/** How many turns of loops, and calls of recursive functions, lie between two interrupts. */
export const ticksPerInterrupt = 20_000;

export const interrupts = {
  ticks: ticksPerInterrupt,
  handler: undefined as (() => unknown) | undefined,
};

export function stack_interruptWith(handler: () => unknown): void {
  interrupts.handler = handler;
}

export function stack_hasInterrupts(): boolean {
  return interrupts.handler !== undefined;
}

/** Under JavaScript's frames no other thread could be run, so the interrupt is left out. */
export function interrupt(): unknown {
  interrupts.ticks = ticksPerInterrupt;
  return entries.depth > 1 ? undefined : interrupts.handler?.();
}

/** Code that is stopped from outside, as a phrase is by Ctrl-C, cannot clear up after itself. */
export function forgetStoppedCode(): void {
  if (entries.depth === 0) return;
  entries.depth = stack.height = 0;
  stack.saved = null;
  stack.isLeaving = false;
  interrupts.handler = undefined;
}
