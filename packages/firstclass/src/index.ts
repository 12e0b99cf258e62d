export { firstclass, type Checked, type Environment } from "./calculus.js";
export { fc } from "./fc/calculus.js";
export type * as Fc from "./fc/index.js";
export { checkFc, equalFcTypes, equalityOf, kindOfFc } from "./fc/judgments.js";
export type { State } from "./fc/state.js";
export { isSubtype, meaningOf, typeOf, type Typing } from "./judgments.js";
export type { Type as SemanticType } from "./semantic/types.js";
export type { Declaration, Definition, Expression, Phrase, Type } from "./surface/syntax.js";
export * from "./text.js";
