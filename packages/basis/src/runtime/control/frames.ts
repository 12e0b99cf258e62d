/**
 * The part of the stack that has been moved to the heap. To move the rest there, a function returns
 * `Unwinding`. Each caller that sees it saves a frame, and returns it too, down to `runFrames`.
 */
import { Exn } from "../core/exceptions.js";
import { Bounce, resume, suspend } from "../core/trampoline.js";

export const Unwinding = {};

/** Stands for the result of a call that raised `stack.exception`. */
export const Raised = {};

/** The words of JavaScript's stack that recursion may take. The smallest hosts have 60,000. */
export const fullRoom = 20_000;

/** What a call is given however little its caller had left, so that it makes headway. */
export const leastRoom = 600;

export const mostFrames = 8_000_000;

type Resumption = (result: unknown, first: never, second: never, third: never) => unknown;

/** The rest of one call. Once it is on the heap it never changes, so continuations can share it. */
export class Frame {
  /** Whether the call was inside a handler. */
  catches = false;

  constructor(
    readonly code: Resumption,
    public next: Frame | null,
    readonly first?: unknown,
    readonly second?: unknown,
    readonly third?: unknown,
  ) {}
}

/** Runs once the stack is unwound. The innermost frame then receives its result. */
type Action<Operand> = (operand: Operand, frames: Frame | null) => unknown;

/** Frames on the heap, and what the innermost is given when control goes there. */
export interface Place {
  readonly frames: Frame | null;
  readonly height: number;
  value: unknown;
}

/** How many points may call each other directly, before the stack is unwound again. */
export const mostHops = 16;

/** To store a new object in an old one costs V8 a call, so as few as possible pass through here. */
export const stack = {
  room: fullRoom,
  hops: mostHops,
  /** How many frames there are on the heap. */
  height: 0,
  /** The frames that this unwinding has saved, outermost first. */
  saved: null as Frame | null,
  /** Without an action, the operand itself is the result. */
  action: undefined as Action<never> | undefined,
  operand: undefined as unknown,
  /** Whether the operand is instead a `Place`, to go on from. */
  isLeaving: false,
  exception: undefined as Exn | undefined,
};

export function unwindTo<Operand>(action: Action<Operand> | undefined, operand: Operand): object {
  stack.action = action;
  stack.operand = operand;
  return Unwinding;
}

export function leaveFor(place: Place): object {
  stack.isLeaving = true;
  stack.operand = place;
  return Unwinding;
}

export function frame_save(
  code: Resumption,
  first?: unknown,
  second?: unknown,
  third?: unknown,
): object {
  stack.saved = new Frame(code, stack.saved, first, second, third);
  return Unwinding;
}

/** Marks the frame that has just been saved. */
export function frame_guard(unwinding: object): object {
  if (stack.saved) stack.saved.catches = true;
  return unwinding;
}

/** Hands a result to the frame that has just been saved, unless it is still to come. */
export function frame_pass(result: unknown, unwinding: object): object {
  return result === Unwinding ? unwinding : unwindTo(undefined, result);
}

/** The same outside any `try`, where the frame can often be done without. */
export function frame_call(
  result: unknown,
  code: Resumption,
  first?: unknown,
  second?: unknown,
  third?: unknown,
): unknown {
  if (result !== Unwinding && --stack.hops > 0) {
    return code(result, first as never, second as never, third as never);
  }
  return frame_pass(result, frame_save(code, first, second, third));
}

/** Starts the code of a frame that catches. */
export function frame_receive(result: unknown): unknown {
  if (result === Raised) throw stack.exception;
  return result;
}

/** Makes a call again, once there is room for it. */
export function frame_postpone(callee: () => unknown, ...args: unknown[]): object {
  return unwindTo(undefined, suspend(callee, ...args));
}

/** The value of a call that may have run out of room, for a caller that keeps its own frame. */
export function frame_finish(result: unknown, room: number): unknown {
  return result === Unwinding ? runFrames(null, room) : result;
}

/** Takes over from an unwinding, and runs frames until none is left. `base` goes under them. */
export function runFrames(base: Frame | null, outerRoom: number): unknown {
  const room = Math.max(outerRoom, leastRoom);
  let next: Progress = { frames: base, result: Unwinding };
  do next = takeSteps(next, room);
  while (next.frames || next.result === Unwinding || next.result === Bounce);
  return next.result;
}

interface Progress {
  readonly frames: Frame | null;
  readonly result: unknown;
}

/** It returns now and then, since V8 compiles a function that is entered only once less well. */
export function takeSteps({ frames, result }: Progress, room: number): Progress {
  for (let steps = 0; steps < 1000; steps++) {
    stack.room = room;
    stack.hops = mostHops;
    try {
      if (result === Unwinding && stack.isLeaving) {
        ({ frames, height: stack.height, value: result } = stack.operand as Place);
        stack.isLeaving = false;
        stack.saved = null;
      } else if (result === Unwinding) {
        frames = pushSaved(frames);
        const { action, operand } = stack;
        result = action ? action(operand as never, frames) : operand;
      } else if (result === Bounce) {
        result = resume();
      } else if (frames) {
        const { code, first, second, third, next } = frames;
        frames = next;
        stack.height--;
        result = code(result, first as never, second as never, third as never);
      } else {
        break;
      }
    } catch (thrown) {
      frames = findHandler(thrown, frames);
      result = Raised;
    }
  }
  return { frames, result };
}

export function pushSaved(frames: Frame | null): Frame | null {
  let { saved } = stack;
  stack.saved = null;
  while (saved) {
    const inner: Frame | null = saved.next;
    saved.next = frames;
    frames = saved;
    saved = inner;
    stack.height++;
  }
  // The words are those of the host's own overflow, which this one is treated like.
  if (stack.height > mostFrames) throw new RangeError("Maximum call stack size exceeded");
  return frames;
}

/** Drops the frames above the first that catches. If there is none, the exception goes on. */
export function findHandler(thrown: unknown, frames: Frame | null): Frame {
  if (!(thrown instanceof Exn)) throw thrown;
  for (; frames && !frames.catches; frames = frames.next) stack.height--;
  if (!frames) throw thrown;
  stack.exception = thrown;
  return frames;
}
