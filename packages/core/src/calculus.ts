import { unreachable } from "@knotml/source";
import { defineDialect } from "./dialect.js";
import { Substituter } from "./machine/substituter.js";
import type { NoExtension } from "./syntax/terms.js";
import { Parser } from "./text/parse-terms.js";
import { Printer } from "./text/print-terms.js";

/** The core language of Dreyer's thesis, chapters 3, 6 and 8. */
export const core = defineDialect<NoExtension>({
  name: "core",
  description: "Singleton kinds, recursive types, rec, references and exceptions",
  parser: (cursor) => new Parser(cursor),
  rules: () => ({
    printer: new Printer(),
    synthesize: (_context, term) => unreachable(term),
    bind: (_frame, binding) => unreachable(binding),
  }),
  machine: { rewriter: (substitution, isClosed) => new Substituter(substitution, isClosed) },
});
