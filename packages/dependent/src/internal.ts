/** What Knot's other calculi build on. None of it is promised to others. */
export { solveFor } from "./integers/equations.js";
export { compareIntegers, isTrue, opposite, relations } from "./integers/formula.js";
export { floorDivide } from "./integers/linear.js";
export { findAssignment, refute } from "./integers/solver.js";
export {
  integerTokens,
  readFormula,
  readIndex,
  showAssignment,
  showEntailment,
  showFormula,
  showIndex,
} from "./integers/text.js";
export { contextOf, type LfContext } from "./lf/context.js";
export { accept, declarationOf } from "./lf/declare.js";
export { reconstructAt } from "./lf/reconstruction/reconstruct.js";
export { checkProperType, checkType } from "./lf/typing.js";
export { readBack } from "./terms/read-back.js";
export { normalForm, whnf } from "./terms/reduce.js";
export { resolve } from "./terms/resolve.js";
export { Signature } from "./terms/signature.js";
export { abstract, bindAll, instantiate, usesVariable } from "./terms/substitute.js";
export * from "./terms/term.js";
export { readBinder, readName } from "./text/parse.js";
export { showExpression } from "./text/print.js";
