export { formula, type Formula, type Relation } from "./formula.js";
export { linear, type Assignment, type Linear } from "./linear.js";
export { entails, satisfy, type Entailment } from "./solver.js";
export { parseFormula, printFormula } from "./text.js";
