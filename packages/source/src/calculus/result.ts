import type { Diagnostic } from "../diagnostic.js";
import type { Span } from "../span.js";

/** What every public operation of a calculus returns: a value, or the reason why there is none. */
export type Result<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly diagnostic: Diagnostic };

/** The optional parts of an error. */
export type Explanation = Pick<Diagnostic, "labels" | "note" | "help">;

/** The place of a tree that was built without a parser. */
const nowhere: Span = { file: "", start: 0, end: 0 };

/** Carries an error from a failed premise up to the nearest {@link attempt}. */
class Rejection extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

/** An error at `span`. A tree built by hand has no span; the error then stands at its phrase. */
export function errorAt(
  span: Span | undefined,
  code: string,
  message: string,
  explanation?: Explanation,
): Diagnostic {
  return { severity: "error", code, message, span: span ?? nowhere, ...explanation };
}

/** Abandons a parse or a judgment. The nearest {@link attempt} returns the error as a value. */
export function reject(
  span: Span | undefined,
  code: string,
  message: string,
  explanation?: Explanation,
): never {
  throw new Rejection(errorAt(span, code, message, explanation));
}

/** Gives a diagnostic that has no place of its own the place `span`. */
export function placeAt(diagnostic: Diagnostic, span: Span | undefined): Diagnostic {
  return span !== undefined && diagnostic.span === nowhere ? { ...diagnostic, span } : diagnostic;
}

/**
 * Runs `action`, and turns a {@link reject} into a value. So it does with an overflow of the
 * host's stack (code `too-deep`), which lets judgments be plainly recursive. Anything else that is
 * thrown is a fault, and passes through. `span` places the errors that have no place.
 */
export function attempt<T>(action: () => T, span?: Span): Result<T> {
  try {
    return { ok: true, value: action() };
  } catch (thrown) {
    if (thrown instanceof Rejection) {
      return { ok: false, diagnostic: placeAt(thrown.diagnostic, span) };
    }
    if (!isStackOverflow(thrown)) throw thrown;
    const diagnostic = errorAt(span, "too-deep", "this phrase is nested too deeply to process", {
      help: "Split it into several definitions.",
    });
    return { ok: false, diagnostic };
  }
}

/** V8 and JavaScriptCore speak of the call stack, SpiderMonkey of recursion. */
export function isStackOverflow(thrown: unknown): boolean {
  return thrown instanceof Error && /call stack|too much recursion/i.test(thrown.message);
}

/**
 * Whether a judgment holds, for one that rejects when it does not. An error with one of the codes
 * `refusals` means no. Any other, such as an unbound variable, is still an error.
 */
export function holds(judgment: () => void, ...refusals: readonly string[]): boolean {
  try {
    judgment();
    return true;
  } catch (thrown) {
    if (thrown instanceof Rejection && refusals.includes(thrown.diagnostic.code)) return false;
    throw thrown;
  }
}
