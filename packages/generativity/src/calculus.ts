import {
  typeKind,
  type Con,
  type Entry as CoreEntry,
  type Kind,
  type Variable,
} from "@knotml/core";
import {
  addEntry,
  checkCon,
  checkKind,
  defineDialect,
  defineJudgments,
  defineTreeText,
  withinContexts,
} from "@knotml/core/internal";
import { holds, type JudgmentOptions, type TokenCursor, type Verdict } from "@knotml/source";
import { GenerativeRules } from "./checker/rules.js";
import { generativeMachine } from "./machine/rules.js";
import type { GenerativeExtension } from "./syntax/tree.js";
import { GenerativeParser } from "./text/parser.js";
import { GenerativePrinter } from "./text/printer.js";

const parser = (cursor: TokenCursor): GenerativeParser => new GenerativeParser(cursor);
const rules = (): GenerativeRules => new GenerativeRules("declared");

/** The calculus RTG of Dreyer's Recursive Type Generativity, over the thesis's core language. */
export const generativity = defineDialect<GenerativeExtension>({
  name: "generativity",
  description: "Forward-declared types: new, set, type effects and stability",
  parser,
  rules,
  machine: generativeMachine,
});

/** An entry of a context: one of the core's, or `α ↓ K`. */
export type Entry =
  | CoreEntry<GenerativeExtension>
  | { readonly tag: "AssumeStable"; readonly variable: Variable; readonly kind: Kind };

const within = withinContexts<GenerativeExtension, Entry>(rules, (context, entry) => {
  if (entry.tag !== "AssumeStable") return addEntry(context, entry);
  const after = addEntry(context, { ...entry, tag: "Assume" });
  const value = after.types.lookup(entry.variable);
  const { forward } = context.checker.rules as GenerativeRules;
  if (value?.tag === "Atom" && value.name === entry.variable) forward.assumeStable(after, value);
  return after;
});

export const { equivalent, equivalentKinds, hasKind, normalise, principalKind, subkind, typeOf } =
  defineJudgments(within);

/** Δ ⊢ A ↓ K (Definition 3.6): whether A depends on no variable that may be undefined. */
export function isStable(
  entries: readonly Entry[],
  con: Con,
  kind: Kind = typeKind,
  options?: JudgmentOptions,
): Verdict<boolean> {
  return within(entries, options, (context) => {
    const at = checkKind(context, kind);
    const value = checkCon(context, con, at, kind);
    const { forward } = context.checker.rules as GenerativeRules;
    return holds(() => forward.requireStable(context, value, at), "unstable");
  });
}

export const { parseCon, parseKind, parseTerm, printCon, printKind, printTerm } = defineTreeText(
  parser,
  () => new GenerativePrinter(),
);
