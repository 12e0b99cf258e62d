export type * as Analysis from "./analysis/index.js";
export { proveSafe } from "./analysis/prove.js";
export {
  equivalentModulo,
  names,
  synthesizeType,
  type Assumptions,
  type Checked,
  type Environment,
} from "./calculus/calculus.js";
export type { Cell, Continuation, State } from "./calculus/state.js";
export type { Operation, Phrase, Support, Term, Type } from "./calculus/syntax.js";
