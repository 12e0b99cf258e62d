/** Contexts. A variable is renamed as it enters one, so that no name is there twice. */
import { attempt, reject, type Doc, type Span } from "@knotml/source";
import type { Checking } from "../../shared/rules.js";
import { Scope } from "../../shared/scope.js";
import { instantiate, singletonAt } from "../binders.js";
import { variable, type Interface, type Kind, type Node, type Type } from "../syntax.js";
import type { Variable } from "../syntax.js";
import type { Feature } from "../text/phrase.js";
import { show } from "../text/print.js";

export type Entry =
  | { readonly sort: "type"; readonly kind: Kind; readonly definition?: Type }
  | { readonly sort: "term"; readonly type: Type }
  | { readonly sort: "module"; readonly interface: Interface };

/** One step of weak head reduction. */
export interface Reduction {
  readonly rule: string;
  readonly from: Type;
  readonly to: Type;
}

export interface Context extends Checking {
  readonly scope: Scope<Entry>;
  readonly features: Readonly<Record<Feature, boolean>>;
  /** Gathers the steps that a phrase takes. */
  readonly reductions: Reduction[];
}

function showEntry(name: string, entry: Entry): Doc {
  if (entry.sort === "term") return [name, " : ", show(entry.type)];
  if (entry.sort === "module") return [name, " : ", show(entry.interface)];
  return [name, " :: ", show(entry.kind), entry.definition ? [" = ", show(entry.definition)] : ""];
}

export const emptyScope = Scope.empty(showEntry);

export const typeEntry = (kind: Kind): Entry => ({ sort: "type", kind });
export const moduleEntry = (specified: Interface): Entry => ({
  sort: "module",
  interface: specified,
});

const usualNames = { type: "X", term: "x", module: "m" };

/** Γ with a new variable, whose name is like `hint`. */
export function extend(context: Context, hint: string, entry: Entry): [Context, Variable] {
  const name = context.scope.fresh(hint || usualNames[entry.sort]);
  return [{ ...context, scope: context.scope.add(name, entry) }, variable(name)];
}

/** The inside of a binder. */
export interface Inside<Body> {
  readonly inner: Context;
  readonly name: string;
  readonly body: Body;
}

export function enter<Body extends Node>(
  context: Context,
  binder: { readonly name: string; readonly body: Body },
  entry: Entry,
): Inside<Body> {
  const [inner, bound] = extend(context, binder.name, entry);
  return { inner, name: bound.name, body: instantiate(binder, bound, context.fuel) };
}

export function lookUp<Sort extends Entry["sort"]>(
  context: Context,
  { name, span }: Variable,
  sort: Sort,
): Extract<Entry, { sort: Sort }> {
  const entry = context.scope.get(name);
  if (entry === undefined) return reject(span, "unbound-variable", `\`${name}\` is not in scope`);
  if (entry.sort === sort) return entry as Extract<Entry, { sort: Sort }>;
  const help = entry.sort === "module" ? { help: `Its contents are \`!${name}\`.` } : {};
  return reject(span, "wrong-sort", `\`${name}\` is a ${entry.sort}, not a ${sort}`, help);
}

const featureNames: Readonly<Record<Feature, string>> = {
  definitions: "definitions in the context",
  sums: "translucent sums",
  singletons: "singleton kinds",
};

export function demand(context: Context, feature: Feature, span: Span | undefined): void {
  if (context.features[feature]) return;
  reject(span, "switched-off", `this needs ${featureNames[feature]}, which are switched off`, {
    help: `Write \`switch ${feature} on;\` before it.`,
  });
}

/** `X :: K = T` (CTX-Def). Singleton kinds need no such entry: they can say `X :: S(T :: K)`. */
export function definitionEntry(context: Context, definition: Type, kind: Kind): Entry {
  const { features, fuel } = context;
  if (features.singletons && !features.definitions) {
    return typeEntry(singletonAt(definition, kind, fuel));
  }
  demand(context, "definitions", definition.span);
  return { sort: "type", kind, definition };
}

/** The code with which every comparison says no. */
export const refusal = "not-equivalent";

/** Runs a comparison. If it says no, the error is `message`, and the comparison's reason a note. */
export function expecting(
  comparison: () => void,
  span: Span | undefined,
  code: string,
  message: () => string,
): void {
  const result = attempt(comparison);
  if (result.ok) return;
  const cause = result.diagnostic;
  if (cause.code === refusal) reject(span, code, message(), { note: `Here, ${cause.message}.` });
  reject(cause.span, cause.code, cause.message, { note: cause.note, help: cause.help });
}
