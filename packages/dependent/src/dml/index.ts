export type { Checked } from "./calculus.js";
export type { Constraint } from "./context.js";
export type { Environment } from "./declarations.js";
export {
  checkAgainst,
  checkWellFormed,
  equivalent,
  parseTerm,
  parseType,
  printTerm,
  printType,
  subsumes,
  synthesize,
} from "./judgments.js";
export type { State, Value } from "./machine.js";
export type { Phrase, Sort, Term, Type } from "./syntax.js";
