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
  next: Frame | null = null;
  /** Whether the call was inside a handler. */
  catches = false;

  constructor(
    readonly code: Resumption,
    readonly first?: unknown,
    readonly second?: unknown,
    readonly third?: unknown,
  ) {}
}

export function passOn(value: unknown): unknown {
  return value;
}

export const stack = {
  room: fullRoom,
  /** The frames on the heap, innermost first, and how many there are. */
  frames: null as Frame | null,
  height: 0,
  /** The ends of the chain that is being saved. */
  innermost: null as Frame | null,
  outermost: null as Frame | null,
  /** Runs once the stack is unwound. The innermost frame then receives its result. */
  action: passOn as (operand: never) => unknown,
  operand: undefined as unknown,
  exception: undefined as Exn | undefined,
};

export function unwindTo<Operand>(action: (operand: Operand) => unknown, operand: Operand): object {
  stack.action = action;
  stack.operand = operand;
  return Unwinding;
}

export function frame_save(
  code: Resumption,
  first?: unknown,
  second?: unknown,
  third?: unknown,
): object {
  const frame = new Frame(code, first, second, third);
  if (stack.outermost) stack.outermost.next = frame;
  else stack.innermost = frame;
  stack.outermost = frame;
  stack.height++;
  return Unwinding;
}

/** Marks the frame that has just been saved. */
export function frame_guard(unwinding: object): object {
  if (stack.outermost) stack.outermost.catches = true;
  return unwinding;
}

/** Hands a result to the frame that has just been saved, unless it is still to come. */
export function frame_pass(result: unknown, unwinding: object): object {
  return result === Unwinding ? unwinding : unwindTo(passOn, result);
}

/** Starts the code of a frame that catches. */
export function frame_receive(result: unknown): unknown {
  if (result === Raised) throw stack.exception;
  return result;
}

/** Makes a call again, once there is room for it. */
export function frame_postpone(callee: () => unknown, ...args: unknown[]): object {
  return unwindTo(passOn, suspend(callee, ...args));
}

/** The value of a call that may have run out of room, for a caller that keeps its own frame. */
export function frame_finish(result: unknown, room: number): unknown {
  return result === Unwinding ? runFrames(null, room) : result;
}

/** Takes over from an unwinding, and runs frames until none is left. `base` goes under them. */
export function runFrames(base: Frame | null, room: number): unknown {
  const outer = stack.frames;
  stack.frames = base;
  try {
    for (let result = Unwinding; ; result = Raised) {
      try {
        return resumeFrames(result, Math.max(room, leastRoom));
      } catch (thrown) {
        dropToHandler(thrown);
      }
    }
  } finally {
    for (let frame = stack.frames; frame; frame = frame.next) stack.height--;
    stack.frames = outer;
    stack.innermost = stack.outermost = null;
  }
}

export function resumeFrames(result: unknown, room: number): unknown {
  for (;;) {
    stack.room = room;
    if (result === Unwinding) result = finishUnwinding();
    else if (result === Bounce) result = resume();
    else if (!stack.frames) return result;
    else {
      const { code, first, second, third, next } = stack.frames;
      stack.frames = next;
      stack.height--;
      result = code(result, first as never, second as never, third as never);
    }
  }
}

export function finishUnwinding(): unknown {
  const { innermost, outermost, action, operand } = stack;
  if (outermost) {
    outermost.next = stack.frames;
    stack.frames = innermost;
    stack.innermost = stack.outermost = null;
  }
  stack.operand = undefined;
  // The words are those of the host's own overflow, which this one is treated like.
  if (stack.height > mostFrames) throw new RangeError("Maximum call stack size exceeded");
  return action(operand as never);
}

export function dropToHandler(thrown: unknown): void {
  if (!(thrown instanceof Exn)) throw thrown;
  for (; stack.frames && !stack.frames.catches; stack.frames = stack.frames.next) stack.height--;
  if (!stack.frames) throw thrown;
  stack.exception = thrown;
}
