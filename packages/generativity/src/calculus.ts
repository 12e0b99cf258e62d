import { defineDialect } from "@knotml/core/extend";
import { GenerativeRules } from "./checker/rules.js";
import { generativeMachine } from "./machine/rules.js";
import type { GenerativeExtension } from "./syntax/tree.js";
import { GenerativeParser } from "./text/parser.js";

/** The calculus RTG of Dreyer's Recursive Type Generativity, over the thesis's core language. */
export const generativity = defineDialect<GenerativeExtension>({
  name: "generativity",
  description: "Forward-declared types: new, set, type effects and stability",
  parser: (cursor) => new GenerativeParser(cursor),
  rules: () => new GenerativeRules("declared"),
  machine: generativeMachine,
});
