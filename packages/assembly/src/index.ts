export { tal, type Checked, type Environment } from "./calculus.js";
export type { Convention } from "./compiler/conventions.js";
export type { Expression, SourceFunction, SourceType, Statement } from "./compiler/syntax.js";
export {
  checkInstruction,
  compile,
  equivalent,
  instantiationAt,
  parseType,
  printType,
  subsumes,
  typeOfOperand,
  type Assumptions,
} from "./judgments.js";
export type { HeapValue, State, Value } from "./machine/state.js";
export type { Block, Instruction, Operand, Phrase, Registers, Type, Variable } from "./syntax.js";
