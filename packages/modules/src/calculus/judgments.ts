/** The judgments of the module language, as functions on trees. */
import type { Con, Entry as CoreEntry, Kind } from "@knotml/core";
import {
  addEntry,
  defineJudgments,
  defineTreeText,
  quoterFor,
  withinContexts,
  type Relation,
} from "@knotml/core/internal";
import {
  holds,
  layout,
  parseWith,
  type JudgmentOptions,
  type PrintOptions,
  type Result,
  type TokenCursor,
  type Verdict,
} from "@knotml/source";
import type { Context } from "../checker/context.js";
import { synthesizeModule } from "../checker/modules.js";
import { ModuleRules } from "../checker/rules.js";
import { quoteSignature } from "../checker/show.js";
import { checkSignature } from "../checker/signatures.js";
import type { ModuleAssumption } from "../syntax/phrases.js";
import type { Module, ModuleExtension, Signature } from "../syntax/tree.js";
import { moduleNotation } from "../text/notation.js";
import { ModuleParser } from "../text/parser.js";
import { ModulePrinter } from "../text/printer.js";
import { checkModulePhrase, compareSignatures } from "./phrases.js";

/** An entry of a context: one of the core's, a module binding, or `X : S`. */
export type Entry = CoreEntry<ModuleExtension> | ModuleAssumption;

/** What `Γ ⊢ M ⇒κ S` finds. */
export interface ModuleTyping {
  readonly signature: Signature;
  readonly pure: boolean;
  /** Fst(M), if the module is projectible. */
  readonly staticPart: Con | undefined;
}

const within = withinContexts<ModuleExtension, Entry>(
  () => new ModuleRules(),
  (context, entry) =>
    entry.tag === "AssumeModule"
      ? checkModulePhrase(context, entry, entry).context
      : addEntry(context, entry),
);

export const { equivalent, equivalentKinds, hasKind, normalise, principalKind, subkind, typeOf } =
  defineJudgments(within);

function comparing(
  relation: Relation,
): (
  entries: readonly Entry[],
  left: Signature,
  right: Signature,
  options?: JudgmentOptions,
) => Verdict<boolean> {
  const compare = (context: Context, left: Signature, right: Signature): boolean =>
    holds(() => compareSignatures(context, left, relation, right), "signature-mismatch");
  return (entries, left, right, options) =>
    within(entries, options, (context) => compare(context, left, right));
}

/** Γ ⊢ S₁ ≤ S₂ */
export const subsignature = comparing("≤");

/** Γ ⊢ S₁ ≡ S₂ */
export const equivalentSignatures = comparing("≡");

/** Γ ⊢ M ⇒κ S */
export function principalSignature(
  entries: readonly Entry[],
  module: Module,
  options?: JudgmentOptions,
): Verdict<ModuleTyping> {
  return within(entries, options, (context) => {
    const { signature, pure, staticPart } = synthesizeModule(context, module);
    const quoter = quoterFor(context);
    return {
      signature: quoteSignature(quoter, signature),
      pure,
      staticPart: staticPart && quoter.con(staticPart),
    };
  });
}

/** Fst(S): the kind of the static part of a module of this signature. */
export function staticKindOf(
  entries: readonly Entry[],
  signature: Signature,
  options?: JudgmentOptions,
): Verdict<Kind> {
  return within(entries, options, (context) =>
    quoterFor(context).kind(checkSignature(context, signature).kind),
  );
}

/** Outside a session a signature has no name. */
const parser = (cursor: TokenCursor): ModuleParser => new ModuleParser(cursor, false);

export const { parseCon, parseKind, parseTerm, printCon, printKind, printTerm } = defineTreeText(
  parser,
  () => new ModulePrinter(),
);

export const parseSignature = (text: string): Result<Signature> =>
  parseWith(text, moduleNotation, (cursor) => parser(cursor).signature());
export const parseModule = (text: string): Result<Module> =>
  parseWith(text, moduleNotation, (cursor) => parser(cursor).module());

export const printSignature = (signature: Signature, options?: PrintOptions): string =>
  layout(new ModulePrinter().signature(signature), options, moduleNotation);
export const printModule = (module: Module, options?: PrintOptions): string =>
  layout(new ModulePrinter().module(module), options, moduleNotation);
