export type * as Analysis from "./analysis/index.js";
export { proveSafe } from "./analysis/prove.js";
export { names, type Checked, type Environment } from "./calculus/calculus.js";
export {
  checkType,
  equivalentModulo,
  synthesizeType,
  type Assumptions,
} from "./calculus/judgments.js";
export type { Cell, Continuation, State } from "./calculus/state.js";
export type { Operation, Phrase, Support, Term, Type } from "./calculus/syntax.js";
export { parseTerm, parseType, printTerm, printType } from "./calculus/text.js";
