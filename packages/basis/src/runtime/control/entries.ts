/** Where JavaScript calls SML, whose frames may then move to the heap and outlive the call. */
import { Exn, raised, Undefined } from "../core/exceptions.js";
import { thrownOutward } from "../foreign/errors.js";
import { Frame, Raised, runFrames, stack, Unwinding } from "./frames.js";

type Body = (argument?: unknown) => unknown;

/** One such call. Its last frame tells it the outcome. */
export class Entry {
  isFinished = false;
  hasThrown = false;
  /** Set for a phrase that was stopped before its end. */
  isGivenUp = false;
  /** What it gave, or threw. */
  outcome: unknown = undefined;
  /** Set once JavaScript has been given a promise of the outcome. */
  announce: (() => void) | undefined = undefined;

  /** `mayWait` says that JavaScript can take such a promise. */
  constructor(readonly mayWait: boolean) {}

  finish(outcome: unknown, hasThrown: boolean): void {
    [this.isFinished, this.outcome, this.hasThrown] = [true, outcome, hasThrown];
    this.announce?.();
  }
}

export const entries = {
  /** The one that the running code belongs to. */
  current: new Entry(false),
  /** How many are on JavaScript's stack. With more than one, JavaScript's frames lie between. */
  depth: 0,
  /** Whether the next is an export that is declared to return a promise. */
  isPromised: false,
};

/** Gives the result, or a promise of it if the body has left to wait for an event. */
export function enter(body: Body, argument: unknown, mayWait: boolean): unknown {
  const { room, height } = stack;
  const outer = entries.current;
  const entry = (entries.current = new Entry(mayWait || entries.isPromised));
  entries.isPromised = false;
  entries.depth++;
  let result: unknown;
  try {
    result = body(argument);
    return result === Unwinding ? runEntry(entry, room) : result;
  } finally {
    if (result !== Unwinding) entry.isFinished = true;
    entries.depth--;
    entries.current = outer;
    stack.room = room;
    stack.height = height;
  }
}

export function runEntry(entry: Entry, room: number): unknown {
  const base = new Frame(finishEntry, null, entry);
  base.catches = true;
  try {
    runFrames(base, room);
  } catch (thrown) {
    // An exit or an overflow belongs to the entry whose code was resumed here.
    const { current } = entries;
    if (current.isFinished || !current.announce) throw thrown;
    current.finish(thrown, true);
  }
  if (!entry.isFinished) return promiseOf(entry);
  if (entry.hasThrown) throw entry.outcome;
  return entry.outcome;
}

export function finishEntry(result: unknown, entry: Entry): void {
  refuseIfFinished(entry);
  entry.finish(result === Raised ? stack.exception : result, result === Raised);
}

export function refuseIfFinished({ isFinished }: Entry): void {
  if (!isFinished) return;
  const reason = "a continuation returned to a phrase, or a call from JavaScript, that has ended";
  raised.at = "";
  throw new Exn(Undefined, [reason]);
}

export function promiseOf(entry: Entry): Promise<unknown> {
  return new Promise((resolve, reject) => {
    entry.announce = () =>
      entry.hasThrown ? reject(thrownOutward(entry.outcome)) : resolve(entry.outcome);
  });
}

/** The function that the run time is given in place of `body`. */
export function frame_entry(body: Body, mayWait: boolean): Body {
  return (argument) => enter(body, argument, mayWait);
}

/** An export whose last of `arrows` calls may wait. Under SML's frames it starts a little later. */
export function js_promising(exported: (...args: unknown[]) => unknown, arrows: number): unknown {
  if (arrows > 1) {
    return (...args: unknown[]) => js_promising(exported(...args) as typeof exported, arrows - 1);
  }
  return async (...args: unknown[]) => {
    if (entries.depth > 0) await Promise.resolve();
    entries.isPromised = true;
    return exported(...args);
  };
}

export function stack_isNested(): boolean {
  return entries.depth > 1;
}

export function stack_mayLeave(): boolean {
  return entries.depth <= 1 && entries.current.mayWait;
}
