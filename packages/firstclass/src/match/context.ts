/** The part of Γ that the judgments about types need. */
import type { Doc, Fuel, JudgmentDetails, Recorder, Span } from "@knotml/source";
import type { Output } from "../semantic/output.js";
import type { TypePrinter } from "../semantic/print.js";
import { scopeInside, type Scope } from "../semantic/scope.js";
import type { Rigid, Type, Unknown } from "../semantic/types.js";

/** c : α ~ α̂. The implementation of a sealed type starts out unknown. */
export interface Axiom {
  readonly name: string;
  readonly implementation: Unknown;
}

/** A subtyping or unification that waits for an applied unknown to be solved. */
export interface Constraint {
  readonly context: TypeContext;
  readonly found: Type;
  readonly expected: Type;
  /** How many unknowns had been solved when it was last tried. */
  readonly solved: number;
  retry(): void;
}

/** What all judgments about one phrase share. */
export interface Run {
  readonly fuel: Fuel;
  readonly output: Output;
  readonly recorder: Recorder | undefined;
  readonly printer: TypePrinter;
  delayed: Constraint[];
  solved: number;
}

/** Where a comparison has got to, for its error message. */
export interface Trail {
  readonly found: Type;
  readonly expected: Type;
  /** The way down from those types, the last step first. */
  readonly steps: readonly string[];
}

export interface TypeContext {
  readonly run: Run;
  /** The scope of new unknowns. */
  readonly scope: Scope;
  readonly axioms: ReadonlyMap<Rigid, Axiom>;
  /** The entries, as a derivation shows them. */
  readonly shown: readonly Doc[];
  readonly span: Span | undefined;
  readonly trail?: Trail;
}

export function enterScope<Context extends TypeContext>(context: Context): Context {
  return { ...context, scope: scopeInside(context.scope) };
}

export function descend(context: TypeContext, step: string): TypeContext {
  const { trail } = context;
  return { ...context, trail: trail && { ...trail, steps: [step, ...trail.steps] } };
}

/** The same context, in whose judgments a derivation shows more entries. */
export function showing<Context extends TypeContext>(
  context: Context,
  entries: (printer: TypePrinter) => readonly Doc[],
): Context {
  const { recorder, printer } = context.run;
  return recorder ? { ...context, shown: [...context.shown, ...entries(printer)] } : context;
}

export function within({ shown }: TypeContext, minor = false): JudgmentDetails {
  return { context: () => shown, minor };
}

/** left relation right */
export function judgment({ run }: TypeContext, left: Type, relation: string, right: Type): Doc {
  return [run.printer.print(left), ` ${relation} `, run.printer.print(right)];
}
