/** Makes functions for a library's users out of the judgments of a checker. */
import type { Span } from "../span.js";
import type { Derivation } from "./derivations/derivation.js";
import { Recorder } from "./derivations/recorder.js";
import { attempt, type Result } from "./result.js";

export interface JudgmentOptions {
  /** Whether to record the derivation. */
  readonly derive?: boolean;
}

/** A verdict and, if it was asked for, one derivation for each outermost judgment. */
export type Verdict<Checked> = Result<Checked> & { readonly derivations: readonly Derivation[] };

/** Runs a judgment, which may `reject`. `span` places the errors that have no place. */
export function judge<Output>(
  judgment: (recorder: Recorder | undefined) => Output,
  { derive = false }: JudgmentOptions = {},
  span?: Span,
): Verdict<Output> {
  const recorder = derive ? new Recorder() : undefined;
  const result = attempt(() => judgment(recorder), span);
  const tooDeep = !result.ok && result.diagnostic.code === "too-deep";
  const recorded = attempt(() => (tooDeep ? [] : (recorder?.finish() ?? [])));
  return { ...result, derivations: recorded.ok ? recorded.value : [] };
}
