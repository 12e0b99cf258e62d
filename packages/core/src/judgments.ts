/** The judgments of the core, or of a calculus that extends it, as functions on trees. */
import { judge, type JudgmentOptions, type Verdict } from "@knotml/source";
import type { Context, Rules } from "./checker/context.js";
import { compareCons, compareKinds, checkPhrase, normalForm } from "./checker/phrases.js";
import { checkKind, hasKind, synthesizeCon } from "./checker/kinding.js";
import { quoterFor } from "./checker/show.js";
import { synthesizeTerm } from "./checker/terms.js";
import { resume, staticsOf } from "./dialect.js";
import { principalKind } from "./semantics/eliminate.js";
import type { Con, Kind } from "./syntax/constructors.js";
import type { Assumption, Phrase } from "./syntax/phrases.js";
import { typeKind } from "./syntax/standard-types.js";
import type { Binding, Extension, NoExtension, Term } from "./syntax/terms.js";

/** An entry of a context Γ, which may mention the entries before it. */
export type Entry<X extends Extension = NoExtension> = Assumption | Binding<X>;

/** A judgment in a context. Ill-formed input is an error, and a relation that fails is `false`. */
type Judgment<Item, Inputs extends unknown[], Output> = (
  context: readonly Item[],
  ...rest: [...Inputs, options?: JudgmentOptions]
) => Verdict<Output>;

export interface Judgments<X extends Extension, Item = Entry<X>> {
  /** Γ ⊢ C₁ ≡ C₂ : K, where K is T unless it is given. */
  equivalent(
    context: readonly Item[],
    left: Con,
    right: Con,
    kind?: Kind,
    options?: JudgmentOptions,
  ): Verdict<boolean>;
  /** The η-long normal form of C at K, or at its principal kind. */
  normalise(
    context: readonly Item[],
    con: Con,
    kind?: Kind,
    options?: JudgmentOptions,
  ): Verdict<Con>;
  /** Γ ⊢ K₁ ≤ K₂ */
  readonly subkind: Judgment<Item, [left: Kind, right: Kind], boolean>;
  /** Γ ⊢ K₁ ≡ K₂ */
  readonly equivalentKinds: Judgment<Item, [left: Kind, right: Kind], boolean>;
  /** Γ ⊢ C ⇒ K */
  readonly principalKind: Judgment<Item, [con: Con], Kind>;
  /** Γ ⊢ C ⇐ K */
  readonly hasKind: Judgment<Item, [con: Con, kind: Kind], boolean>;
  /** Γ ⊢ e ⇒ C, with C in normal form. */
  readonly typeOf: Judgment<Item, [term: Term<X>], Con>;
}

/** Checks a context, and then runs a judgment in it. Only the judgment is recorded. */
export type Within<X extends Extension, Item> = <Output>(
  entries: readonly Item[],
  options: JudgmentOptions | undefined,
  judgment: (context: Context<X>) => Output,
) => Verdict<Output>;

/** The context with one more of the core's entries. */
export function addEntry<X extends Extension>(context: Context<X>, entry: Entry<X>): Context<X> {
  const isAssumption = entry.tag === "Assume" || entry.tag === "AssumeValue";
  const phrase = (isAssumption ? entry : { tag: "Binding", binding: entry }) as Phrase<X>;
  return checkPhrase(context, phrase).context;
}

export function withinContexts<X extends Extension, Item>(
  newRules: () => Rules<X>,
  add: (context: Context<X>, entry: Item) => Context<X>,
): Within<X, Item> {
  return (entries, options, judgment) =>
    judge((recorder) => {
      const rules = newRules();
      let context = resume(undefined, rules, undefined);
      for (const entry of entries) context = add(context, entry);
      return judgment(resume(staticsOf(context), rules, recorder));
    }, options);
}

export function defineJudgments<X extends Extension, Item>(
  within: Within<X, Item>,
): Judgments<X, Item> {
  return {
    equivalent: (entries, left, right, kind = typeKind, options) =>
      within(entries, options, (context) => compareCons(context, left, right, kind)),
    normalise: (entries, con, kind, options) =>
      within(entries, options, (context) => normalForm(context, con, kind)),
    subkind: (entries, left, right, options) =>
      within(entries, options, (context) => compareKinds(context, left, "≤", right)),
    equivalentKinds: (entries, left, right, options) =>
      within(entries, options, (context) => compareKinds(context, left, "≡", right)),
    principalKind: (entries, con, options) =>
      within(entries, options, (context) =>
        quoterFor(context).kind(principalKind(synthesizeCon(context, con))),
      ),
    hasKind: (entries, con, kind, options) =>
      within(entries, options, (context) => hasKind(context, con, checkKind(context, kind), kind)),
    typeOf: (entries, term, options) =>
      within(entries, options, (context) => quoterFor(context).con(synthesizeTerm(context, term))),
  };
}
