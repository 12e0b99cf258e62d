export { destinationForall, stableForall } from "./syntax/quantifiers.js";
export type * from "./syntax/tree.js";
export { generativity } from "./calculus.js";
export { stateAsTerm, type State } from "./machine/rules.js";
