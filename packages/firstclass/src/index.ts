export { checkFc, firstclass, type Checked, type Environment } from "./calculus.js";
export type * as Fc from "./fc/index.js";
export type { State } from "./fc/state.js";
export type { Declaration, Definition, Expression, Phrase, Type } from "./surface/syntax.js";
