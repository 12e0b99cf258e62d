/** What another calculus needs to have `new` and `set` too. */
export { ForwardTypes, type Stability } from "./checker/forward-types.js";
export { GenerativeRules } from "./checker/rules.js";
export { forwardTokens } from "./text/notation.js";
export { GenerativePrinter, newForm, setForm } from "./text/printer.js";
export { generativeMachine } from "./machine/rules.js";
export { parseNew, parseSet } from "./text/parser.js";
