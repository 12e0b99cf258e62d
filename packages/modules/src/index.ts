export type * from "./syntax/tree.js";
export { packageType } from "./splitting/signatures.js";
export { printProgram, printSplitProgram, splitProgram, verifyProgram } from "./verify.js";
export type { SplitResult, VerificationFailure } from "./verify.js";
export { modules, type Checked, type Environment } from "./calculus/calculus.js";
export * from "./calculus/judgments.js";
export * from "./syntax/builders.js";
export type { ModuleAssumption, Phrase } from "./syntax/phrases.js";
