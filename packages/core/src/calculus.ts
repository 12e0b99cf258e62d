import { unreachable, type TokenCursor } from "@knotml/source";
import { EntryBuilders, PatternBuilders, TermBuilders } from "./builders/terms.js";
import type { Rules } from "./checker/context.js";
import { defineDialect } from "./dialect.js";
import { addEntry, defineJudgments, withinContexts, type Entry } from "./judgments.js";
import { Substituter } from "./machine/substituter.js";
import type { NoExtension } from "./syntax/terms.js";
import { Parser } from "./text/parse-terms.js";
import { Printer } from "./text/print-terms.js";
import { defineTreeText } from "./text/trees.js";

const parser = (cursor: TokenCursor): Parser => new Parser(cursor);

const rules = (): Rules<NoExtension> => ({
  printer: new Printer(),
  synthesize: (_context, term) => unreachable(term),
  bind: (_frame, binding) => unreachable(binding),
});

/** The core language of Dreyer's thesis, chapters 3, 6 and 8. */
export const core = defineDialect<NoExtension>({
  name: "core",
  description: "Singleton kinds, recursive types, rec, references and exceptions",
  parser,
  rules,
  machine: { substituter: (substitution, defer) => new Substituter(substitution, defer) },
});

export const { equivalent, equivalentKinds, hasKind, normalise, principalKind, subkind, typeOf } =
  defineJudgments(withinContexts<NoExtension, Entry>(rules, addEntry));

export const { parseCon, parseKind, parseTerm, printCon, printKind, printTerm } = defineTreeText(
  parser,
  () => new Printer(),
);

export const terms = new TermBuilders<NoExtension>();
export const patterns = new PatternBuilders<NoExtension>();
export const entries = new EntryBuilders<NoExtension>();
