export { hmx, type Checked } from "./calculus.js";
export {
  generateConstraint,
  inferKinds,
  inferScheme,
  simplifyScheme,
  solveConstraint,
  type InferenceOptions,
} from "./judgments.js";
export type { State } from "./machine/machine.js";
export type { Conflict } from "./solvers/conflict.js";
export type { SolverStep } from "./solvers/rules/solve.js";
export type { SolverState } from "./solvers/rules/state.js";
export type { Constant, ConstantName } from "./syntax/constants.js";
export { constraints, type Constraint, type Place, type Scheme } from "./syntax/constraints.js";
export type { DataType, Phrase } from "./syntax/phrases.js";
export { terms, type Term } from "./syntax/terms.js";
export { types, type Type } from "./syntax/types.js";
export {
  parseConstraint,
  parseScheme,
  parseTerm,
  parseType,
  printConstraint,
  printScheme,
  printTerm,
  printType,
} from "./text/index.js";
export type { Environment } from "./typing/environment.js";
export type { Solved } from "./typing/infer.js";
export type { Kind } from "./typing/kinding.js";
