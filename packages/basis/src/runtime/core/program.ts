import { Exn } from "./exceptions.js";

/** How a program ended. `message` is for standard error: a line of bytes, without its line end. */
export class Outcome {
  constructor(
    readonly status: number,
    readonly message?: string,
  ) {}
}

export const program = {
  /** Run last first, unless the program is terminated. */
  actions: [] as (() => void)[],
  /** Run after the actions, however the program ends. */
  finalizers: [] as (() => void)[],
  describe: (exception: Exn): string => exception.tag.name,
};

/** For the run time's own buffers. */
export function onExit(finalizer: () => void): void {
  program.finalizers.push(finalizer);
}

export function program_atExit(action: () => void): void {
  program.actions.push(action);
}

export function program_describeExceptions(describe: (exception: Exn) => string): void {
  program.describe = describe;
}

export function program_exit(status: number): never {
  throw new Outcome(status);
}

export function program_terminate(status: number): never {
  program.actions.length = 0;
  throw new Outcome(status);
}

export function explainEnd(thrown: unknown): Outcome {
  if (thrown instanceof Outcome) return thrown;
  if (thrown instanceof Exn) {
    const read = thrown.tag.name === "Undefined" && Array.isArray(thrown.value);
    const detail = read ? `: ${String(thrown.value)}` : "";
    return new Outcome(1, `uncaught exception ${program.describe(thrown)}${detail}`);
  }
  const text = String(thrown);
  if (/call stack|much recursion/.test(text)) return new Outcome(1, "stack overflow");
  if (thrown instanceof RangeError) return new Outcome(1, `out of memory (${thrown.message})`);
  return new Outcome(70, `internal error: ${text}`);
}

/** Runs a program to its end. An exception in an exit action ends that action alone. */
export function runProgram(main: () => void): Outcome {
  let outcome = new Outcome(0);
  for (let step: typeof main | undefined = main; step;) {
    try {
      step();
    } catch (thrown) {
      if (step === main || !(thrown instanceof Exn)) outcome = explainEnd(thrown);
    }
    step = program.actions.pop() ?? program.finalizers.pop();
  }
  return outcome;
}
