/** How a program ends. */
import { Exn, raised } from "./exceptions.js";

/** How a program ended. `message` is for standard error: bytes, without the last line end. */
export class Outcome {
  /** Set if the last declaration was reached, so that a host may wait for callbacks. */
  declare readonly isComplete?: boolean;

  constructor(
    readonly status: number,
    readonly message?: string,
  ) {}
}

export const program = {
  /** Run last first, unless the program is terminated. */
  actions: [] as (() => void)[],
  /** Run after the actions, unless the program is terminated. Each empties a buffer. */
  flushers: [] as (() => void)[],
  isEnding: false,
  /** Set when a write fails. */
  lostOutput: false,
  /** Set when nobody reads standard output, or standard error, any more. */
  readerLeft: false,
  describe: (exception: Exn): string => exception.tag.name,
};

export function program_atExit(action: () => void): void {
  if (!program.isEnding) program.actions.push(action);
}

export function program_flushAtExit(flush: () => void): void {
  program.flushers.push(flush);
}

export function program_describeExceptions(describe: (exception: Exn) => string): void {
  program.describe = describe;
}

export function program_exit(status: number): never {
  throw new Outcome(status);
}

export function program_terminate(status: number): never {
  program.actions.length = program.flushers.length = 0;
  throw new Outcome(status);
}

/** A program whose reader has seen enough, as `head` does, fails without a word. */
export function failure(message: string): Outcome {
  const isQuiet = program.readerLeft && /Broken pipe$/m.test(message);
  return new Outcome(1, isQuiet ? undefined : message);
}

export function explainEnd(thrown: unknown): Outcome {
  if (thrown instanceof Outcome) return thrown;
  if (thrown instanceof Exn) {
    const { tag, value } = thrown;
    const place = raised.at && `\n  raised at ${raised.at}`;
    const words = program.describe(thrown);
    const detail = (words === tag.name && tag.show?.(value)) || "";
    return failure(`uncaught exception ${words}${detail}${place}`);
  }
  const text = String(thrown);
  if (/call stack|much recursion/.test(text)) return new Outcome(1, "stack overflow");
  if (thrown instanceof RangeError) return new Outcome(1, `out of memory (${thrown.message})`);
  return new Outcome(70, `internal error: ${text}`);
}

/** An earlier failure keeps its status and its message. */
export function failAtExit(earlier: Outcome, thrown: unknown): Outcome {
  const later =
    thrown instanceof Exn ? failure(`at exit: ${program.describe(thrown)}`) : explainEnd(thrown);
  const message = [earlier.message, later.message].filter(Boolean).join("\n");
  return new Outcome(earlier.status || later.status, message || undefined);
}

/** An exception in an exit action is ignored, as the Basis says, unless output was lost with it. */
export function finishProgram(outcome: Outcome): Outcome {
  program.isEnding = true;
  for (let action; (action = program.actions.pop());) {
    program.lostOutput = false;
    try {
      action();
    } catch (thrown) {
      if (!(thrown instanceof Exn)) outcome = explainEnd(thrown);
      else if (program.lostOutput) outcome = failAtExit(outcome, thrown);
    }
  }
  for (let flush; (flush = program.flushers.pop());) {
    try {
      flush();
    } catch (thrown) {
      outcome = failAtExit(outcome, thrown);
    }
  }
  return outcome;
}

/** Runs a program to its end. */
export function runProgram(main: () => void): Outcome {
  try {
    main();
  } catch (thrown) {
    return finishProgram(explainEnd(thrown));
  }
  return finishProgram({ status: 0, isComplete: true });
}
