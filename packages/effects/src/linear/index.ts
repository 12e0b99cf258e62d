/** The types of the `linear` calculus. */
export type { Checked, Environment } from "./calculus.js";
export type { LinearOptions, LinearTyping } from "./judgments.js";
export type { State } from "./machine.js";
export type { Cell, Memory } from "./memory.js";
export type { Qualifier } from "./qualifiers.js";
export type { StateTyping } from "./state-typing.js";
export type {
  Allocation,
  Argument,
  Branch,
  Elimination,
  Phrase,
  Pretype,
  Term,
  Type,
  TypeName,
} from "./syntax.js";
