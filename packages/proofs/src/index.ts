export { pcc, type Checked, type Environment } from "./calculus.js";
export type { Admission } from "./host/admit.js";
export { admit, launch } from "./host/index.js";
export type { State } from "./machine.js";
export { standardPolicies } from "./policies/index.js";
export { goalsOf, produce, type GoalText } from "./producer/index.js";
export type { Instruction, Phrase, PolicyItem } from "./syntax.js";
export { parseFormula, printFormula } from "./text/index.js";
