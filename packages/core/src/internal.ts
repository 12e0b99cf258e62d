/** What `@knotml/generativity` and `@knotml/modules` need of the core. None of it is promised. */
export { checkBindings } from "./checker/bindings.js";
export { Checker, Context, Frame, type Rules } from "./checker/context.js";
export { holdsOnlyCoercions } from "./checker/datatypes.js";
export { Definitions } from "./checker/definitions.js";
export { areEqualTypes, relateKinds, type Relation } from "./checker/equivalence.js";
export { refuseType, requireForm, requireNoEscape } from "./checker/expectations.js";
export { isSingletonFree, isTransparent } from "./checker/kind-classes.js";
export {
  checkCon,
  checkKind,
  checkType,
  requireDistinct,
  synthesizeCon,
} from "./checker/kinding.js";
export {
  judgment,
  quoted,
  quotedName,
  quotedValue,
  quoterFor,
  showKindValue,
  showValue,
} from "./checker/show.js";
export { checkTerm, synthesizeTerm } from "./checker/terms.js";
export {
  apply,
  canonical,
  principalKind,
  project,
  reduce,
  restrict,
  singleton,
} from "./semantics/eliminate.js";
export { Evaluator, telescope, type Environment } from "./semantics/evaluator.js";
export { Fields, Labels, memoise } from "./semantics/fields.js";
export { generalise, Instantiation } from "./semantics/instantiation.js";
export { Quoter } from "./semantics/quoter.js";
export { arrowValue, baseValue } from "./semantics/values.js";
export type { Atom, Closure, KindValue, Value } from "./semantics/values.js";
export { FreeVariables } from "./syntax/free-variables.js";
export { Replacing, Rewriter, type Replacements } from "./syntax/rewriter.js";
export { Block, Scope } from "./syntax/scope.js";
export { baseName, FreshNames, Substitution, variableCon } from "./syntax/substitution.js";
export { extendNotation } from "./text/notation.js";
export { level, place, type ConPrinter, type Form } from "./text/print-constructors.js";
export { Printer } from "./text/print-terms.js";
export { checkPhrase, normalType, type Accepted } from "./checker/phrases.js";
export { defineDialect, resume, staticsOf, type Statics } from "./dialect.js";
export { holes } from "./machine/evaluation-order.js";
export { Machine, type MachineRules, type Outcome } from "./machine/machine.js";
export { emptyGlobals, jobFor, Runner, type Globals, type Job } from "./machine/runner.js";
export { Substituter } from "./machine/substituter.js";
export { termVariables } from "./syntax/phrases.js";
export type { ConParser } from "./text/parse-constructors.js";
export { Parser } from "./text/parse-terms.js";
export { printPhrase } from "./text/print-phrases.js";
export { labelled, type Fields as BuilderFields } from "./builders/constructors.js";
export type { Describer } from "./checker/shown-context.js";
export { rewriteData } from "./syntax/data.js";
export { EntryBuilders, PatternBuilders, TermBuilders } from "./builders/terms.js";
export { inContext } from "./checker/shown-context.js";
export { addEntry, defineJudgments, withinContexts } from "./judgments.js";
export { defineTreeText } from "./text/trees.js";
