/** Type environments (Figure 7.5). */
import { reject, type Span } from "@knotml/source";
import { bind, type Chain } from "../collections.js";
import { enterScope, showing, type TypeContext } from "../match/context.js";
import type { Code, Conversion } from "../semantic/output.js";
import type { Scope } from "../semantic/scope.js";
import { newRigid, type Rigid, type Type } from "../semantic/types.js";
import type { Declaration, Definition, Effect } from "../surface/syntax.js";

/** Σ ⇝ e */
export interface Reference {
  readonly type: Type;
  readonly code: Code;
}

/** ι ⇝ e */
export interface Elaborated {
  readonly effect: Effect;
  readonly code: Code;
}

export type Typed = Reference & Elaborated;

/** A hoisting scope: it collects the abstract types of a function's body, or of a signature. */
export interface Hoist {
  readonly scope: Scope;
  readonly variables: Rigid[];
}

export interface Context extends TypeContext {
  readonly bindings: Chain<Binding>;
  readonly hoist: Hoist;
  /** The labels that lead here, which name the abstract types that are made here. */
  readonly path: string;
}

export type Binding = { readonly tag: "Known"; readonly type: Type } | Member;

/** The members of one record, signature or `let`, and those that it inherits. */
export interface Group {
  readonly context: Context;
  readonly bindings: ReadonlyMap<string, Binding>;
  readonly members: readonly Member[];
  /** The labels whose types are known, in the order in which they became so. */
  readonly finished: string[];
}

/** A definition or declaration, whose type is found when it is first looked up. */
export interface Member {
  readonly tag: "Member";
  readonly syntax: Definition | Declaration;
  readonly group: Group;
  readonly context: Context;
  /** Where the abstract types of its annotation go. */
  readonly hoist: Hoist;
  /** Grey: its type is being found. */
  visiting: boolean;
  /** Black: its type has been found. */
  type?: Type;
  /** The unknown that stood for its type while it was grey, and the conversion to that. */
  placeholder?: Type;
  toPlaceholder?: Conversion;
  /** The fields of its annotation, which can be looked up before the whole is known. */
  outline?: Group;
  /** The body of a definition with no annotation. */
  body?: Elaborated;
  /** The variables over which it was generalised. */
  generalised: readonly Rigid[];
}

export function joinEffects(...parts: readonly { readonly effect: string }[]): Effect {
  return parts.some((part) => part.effect === "impure") ? "impure" : "pure";
}

export function bindKnown(context: Context, name: string, type: Type): Context {
  const shown = showing(context, (printer) => [[name, " : ", printer.print(type)]]);
  return { ...shown, bindings: bind(context.bindings, name, { tag: "Known", type }) };
}

export function at(context: Context, span: Span | undefined): Context {
  return span === undefined ? context : { ...context, span };
}

export function joinPath(...labels: readonly string[]): string {
  return labels.filter((label) => !["", "_", "-"].includes(label)).join(".");
}

/** Γ, {;}^ */
export function enterHoist(outer: Context, path = ""): Context {
  const context = enterScope(outer);
  return { ...context, hoist: { scope: context.scope, variables: [] }, path };
}

/** Γ ↑ α, for a new abstract type that is modelled on `model`. */
export function hoistType(context: Context, model: Pick<Rigid, "name" | "kind">): Rigid {
  const variable = newRigid(joinPath(context.path, model.name), model.kind, context.hoist.scope);
  context.hoist.variables.push(variable);
  return variable;
}

/** `what` is the place that needs purity: "a type", "the body of a pure function". */
export function requirePure(context: Context, { effect }: Elaborated, what: string): void {
  if (effect === "pure") return;
  reject(context.span, "impure", `this expression is impure, so it cannot be ${what}`, {
    note: "It applies an impure function, or makes an abstract type by sealing.",
  });
}
