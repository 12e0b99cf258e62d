/**
 * The toolkit that the calculi share. To write a calculus:
 *
 * 1. List its tokens in a {@link Notation}, and parse a phrase from a {@link TokenCursor}.
 * 2. Print trees as {@link Doc}s, in Unicode.
 * 3. Write the checker as plain recursive functions that {@link reject} bad input and tell an
 *    optional {@link Recorder} which rules they use.
 * 4. Write the machine as a function from an immutable state to a {@link Step}.
 * 5. Hand these to {@link defineCalculus}.
 *
 * A {@link Session} then runs files and prompts in it. Examples are files `examples/NAME.CALCULUS`,
 * each tested against `examples/NAME.out` by its {@link transcript}.
 */
export { applyOperator, operatorPrecedence, parseArithmetic, type Operator } from "./arithmetic.js";
export {
  defaultStepLimit,
  defineCalculus,
  type Calculus,
  type CheckOptions,
  type EvaluateOptions,
  type Evaluation,
  type Verdict,
} from "./calculus.js";
export { TokenCursor } from "./cursor.js";
export type { CalculusDefinition, Located, MemoryPicture, Step, View } from "./definition.js";
export { derivationToLatex } from "./derivation-latex.js";
export { derivationToText } from "./derivation-text.js";
export { Recorder, rulesUsed, type Derivation, type RecorderMark } from "./derivation.js";
export { doc, type Doc } from "./doc.js";
export { plug, refocus, withOperands, type Focus, type Frames } from "./frames.js";
export { Fuel } from "./fuel.js";
export { inline, layout, type PrintOptions } from "./layout.js";
export { memoryView } from "./memory-view.js";
export { Notation, type NotationDefinition, type Spelling } from "./notation.js";
export {
  formatReport,
  type FormatOptions,
  type PhraseReport,
  type TraceEntry,
  type ViewOutput,
} from "./report.js";
export { attempt, errorAt, reject, type Explanation, type Result } from "./result.js";
export type { Token } from "./scanner.js";
export { Session, transcript, type RunOptions } from "./session.js";
export { Store } from "./store.js";
export { freshName, without } from "./variables.js";
