/** Calls and promises. Both sides write to standard output, so each crossing flushes SML's part. */
import { flushEarly } from "../host/standard-output.js";
import { thrownInward, thrownOutward } from "./errors.js";
import { js_find } from "./objects.js";
import { refuseValue, type Place } from "./places.js";

type Callable = (...args: unknown[]) => unknown;

export function js_checkFunction(value: unknown, place: Place): void {
  if (typeof value !== "function") refuseValue(value, place, "a function");
}

export function js_call(callee: Callable, receiver: unknown, args: unknown[]): unknown {
  flushEarly();
  try {
    return Reflect.apply(callee, receiver, args);
  } catch (thrown) {
    throw thrownInward(thrown);
  }
}

export function js_function(body: (args: unknown[]) => unknown): Callable {
  return (...args) => {
    try {
      return body(args);
    } catch (thrown) {
      throw thrownOutward(thrown);
    } finally {
      flushEarly();
    }
  };
}

export const js_plainFunction = js_function;

export function js_checkPromise(value: unknown, place: Place): void {
  if (typeof js_find(value, "then") !== "function") refuseValue(value, place, "a promise");
}

export function js_then(promise: unknown, kept?: Callable, broken?: Callable): Promise<unknown> {
  // An exit or a stack overflow goes on its way here too.
  const recover = (reason: unknown): unknown => {
    if (!broken || thrownInward(reason) === reason) throw reason;
    return broken(reason);
  };
  return Promise.resolve(promise).then(kept, broken && recover);
}

/** An `'a Js.promise`. SML's value waits in the cell, so JavaScript never sees it. */
export class Promised {
  constructor(
    readonly signal: unknown,
    readonly cell: unknown[],
  ) {}
}

export function js_promise(signal: unknown, cell: unknown[]): Promised {
  return new Promised(signal, cell);
}

export function js_signal(promised: Promised): unknown {
  return promised.signal;
}

export function js_cell(promised: Promised): unknown[] {
  return promised.cell;
}
