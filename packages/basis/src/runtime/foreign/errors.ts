/** Exceptions cross as `Error`s, and each side gets back the very one that it threw. */
import { Exn, raised, Tag } from "../core/exceptions.js";
import { explainEnd, Outcome, program } from "../core/program.js";
import { bytesOfText, textOfBytes } from "../sequences/bytes.js";

/** `Js.Error`, which holds whatever JavaScript threw. */
export const JsError = new Tag("Js.Error");

export const exceptionsOfErrors = new WeakMap<object, Exn>();

export const argumentReaders = new WeakMap<Tag, (error: Error) => unknown>();

export function js_explain(tag: Tag, readArgument: (error: Error) => unknown): void {
  argumentReaders.set(tag, readArgument);
}

/** Other code may run, and note other places, before such an error comes back. */
export const placesOfErrors = new WeakMap<object, string>();

/** A library has no process of its own to end. */
export const border = { isLibrary: false };

/** Takes the place of `Exn` in a build with a source map. */
export class TracedExn {
  readonly trace = new Error();

  constructor(
    readonly tag: Tag,
    readonly value?: unknown,
  ) {}

  /** Takes the place of `bare`, since each raise has a trace of its own. */
  static bare(tag: Tag): Exn {
    return new TracedExn(tag);
  }
}

/** The calls that were under way when the exception was made, if it noted them. */
export function traceOf(exception: Exn): string | undefined {
  const { trace } = exception as Partial<TracedExn>;
  if (!trace) return undefined;
  const thrown = exception.tag === JsError ? exception.value : undefined;
  const { stack = "" } = thrown instanceof Error ? thrown : trace;
  const isFrame = (line: string): boolean => /^ +at |^[^ ]*@/.test(line);
  const isRaising = (line: string): boolean => /TracedExn|\b(bare|raise[A-Z]\w*)( \(|@)/.test(line);
  const frames = stack.split("\n").filter((line) => isFrame(line) && !isRaising(line));
  return frames.join("\n");
}

/** `String`, for values that may refuse to be one. */
export function showThrown(thrown: unknown): string {
  try {
    return String(thrown);
  } catch {
    return "an object";
  }
}

export function describeException(exception: Exn): string {
  if (exception.tag !== JsError) return program.describe(exception);
  return `${JsError.name}: ${bytesOfText(showThrown(exception.value))}`;
}

export function explainUncaught(thrown: unknown): Outcome {
  if (!(thrown instanceof Exn)) return explainEnd(thrown);
  const isForeign = thrown.tag === JsError;
  const line = isForeign
    ? `uncaught exception ${describeException(thrown)}`
    : explainEnd(thrown).message;
  const trace = traceOf(thrown);
  return new Outcome(1, line && trace ? `${line}\n${bytesOfText(trace)}` : line);
}

export function exn_toJs(exception: Exn): unknown {
  if (exception.tag === JsError) return exception.value;
  const { name } = exception.tag;
  const text = textOfBytes(program.describe(exception));
  const error = new Error(text.startsWith(`${name}: `) ? text.slice(name.length + 2) : text);
  error.name = name;
  const trace = traceOf(exception);
  if (trace) error.stack = `${String(error)}\n${trace}`;
  exceptionsOfErrors.set(error, exception);
  placesOfErrors.set(error, raised.at);
  const readArgument = argumentReaders.get(exception.tag);
  return readArgument ? Object.assign(error, { value: readArgument(error) }) : error;
}

export function exn_ofJs(thrown: unknown): Exn {
  raised.at = placesOfErrors.get(thrown as object) ?? "";
  return exceptionsOfErrors.get(thrown as object) ?? new Exn(JsError, thrown);
}

/** What JavaScript is to see of something that SML threw. */
export function thrownOutward(thrown: unknown): unknown {
  if (thrown instanceof Exn) return exn_toJs(thrown);
  if (!border.isLibrary || !(thrown instanceof Outcome)) return thrown;
  return new Error(explainEnd(thrown).message ?? `exit with status ${thrown.status}`);
}

/** What SML is to see of something that JavaScript threw. No handler gets an exit or overflow. */
export function thrownInward(thrown: unknown): unknown {
  const overflows =
    thrown instanceof Error && /call stack size|much recursion/.test(thrown.message);
  return overflows || thrown instanceof Outcome ? thrown : exn_ofJs(thrown);
}
