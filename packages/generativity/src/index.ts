export { destinationForall, stableForall } from "./syntax/quantifiers.js";
export type * from "./syntax/tree.js";
export * from "./calculus.js";
export { entries, patterns, terms } from "./syntax/builders.js";
export { stateAsTerm, type State } from "./machine/rules.js";
