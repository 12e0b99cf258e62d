export type { Checked } from "./calculus.js";
export type { Environment } from "./context.js";
export { checkAgainst, checkWellFormed, equivalent, normalise, synthesize } from "./judgments.js";
export type { Phrase } from "./phrase.js";
