/** What a calculus needs to add its own forms to the core. `docs/extending-core.md` shows how. */
export { checkBindings } from "./checker/bindings.js";
export type { Context, Frame, Rules } from "./checker/context.js";
export { refuseType, requireEqual, requireForm } from "./checker/expectations.js";
export { checkCon, checkKind, checkType } from "./checker/kinding.js";
export { checkTerm, synthesizeTerm } from "./checker/terms.js";
export { defineDialect } from "./dialect.js";
export { holes } from "./machine/evaluation-order.js";
export type { Machine, MachineRules, Outcome } from "./machine/machine.js";
export { Substituter } from "./machine/substituter.js";
export { arrowValue, baseValue, type Value } from "./semantics/values.js";
export type { Replacements } from "./syntax/rewriter.js";
export { extendNotation } from "./text/notation.js";
export { Parser } from "./text/parse-terms.js";
export { level, type Form } from "./text/print-constructors.js";
export { Printer } from "./text/print-terms.js";
