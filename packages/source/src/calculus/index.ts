/** The toolkit that the calculi share. The package's README says how to write a calculus with it. */
export {
  Binders,
  freeVariablesOf,
  freshName,
  type SimpleSyntax,
  type Substitution,
  type Syntax,
} from "./binders.js";
export {
  defaultStepLimit,
  defineCalculus,
  type Calculus,
  type CheckOptions,
  type EvaluateOptions,
  type Evaluation,
} from "./calculus.js";
export type { Action, CalculusDefinition, Located, Redex, Step } from "./definition.js";
export { earlierEntries } from "./derivations/contexts.js";
export {
  contextsUsed,
  foldDerivation,
  foldDerivations,
  nodesOf,
  rulesUsed,
  type Derivation,
  type FoldOptions,
} from "./derivations/derivation.js";
export { derivationToLatex, latexDocument, latexFrame } from "./derivations/latex.js";
export { derivationToText } from "./derivations/outline.js";
export { Recorder, type JudgmentDetails, type RecorderMark } from "./derivations/recorder.js";
export { Fuel } from "./fuel.js";
export type { Form, Help, HelpSection, Slip } from "./help.js";
export { judge, type JudgmentOptions, type Verdict } from "./judgments.js";
export {
  plug,
  refocus,
  showFocus,
  withOperands,
  type Focus,
  type Frames,
} from "./machine/frames.js";
export { Store } from "./machine/store.js";
export { Suspensions, type Suspended } from "./machine/suspensions.js";
export { NameMap } from "./name-map.js";
export {
  formatReport,
  type FormatOptions,
  type PhraseReport,
  type TraceEntry,
  type ViewOutput,
} from "./report.js";
export { attempt, errorAt, holds, reject, type Explanation, type Result } from "./result.js";
export { Session, transcript, type RunOptions } from "./session.js";
export {
  parseSwitch,
  printSwitch,
  switchText,
  type Switch,
  type SwitchPhrase,
} from "./switches.js";
export {
  applyOperator,
  operatorPrecedence,
  parseArithmetic,
  type Operator,
} from "./text/arithmetic.js";
export { parseWith, TokenCursor } from "./text/cursor.js";
export { doc, type Doc } from "./text/doc.js";
export { inline, layout, type PrintOptions } from "./text/layout.js";
export { Notation, type NotationDefinition, type Spelling } from "./text/notation.js";
export type { Token } from "./text/scanner.js";
export type {
  Drawing,
  GraphEdge,
  GraphNode,
  MemoryArea,
  MemoryPicture,
  TableRow,
  Tone,
} from "./views/drawing.js";
export { drawingView, memoryView, type View } from "./views/view.js";
