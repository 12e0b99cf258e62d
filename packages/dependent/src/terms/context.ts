/** The Γ of a judgment: a signature, and the variables of the binders that it is under. */
import { inline, type Doc, type Fuel, type JudgmentDetails, type Recorder } from "@knotml/source";
import type { Expression } from "../text/expression.js";
import { readBack, type Naming } from "./read-back.js";
import type { Signature } from "./signature.js";
import type { Local, Term } from "./term.js";

export interface Context extends Naming {
  readonly signature: Signature;
  readonly locals: readonly Local[];
  readonly fuel: Fuel;
  readonly recorder: Recorder | undefined;
  /** Prints an expression in the notation of the phrase that is being checked. */
  print(shown: Expression): Doc;
}

export function within<Outer extends Context>(context: Outer, variable: Local): Outer {
  return { ...context, locals: [...context.locals, variable] };
}

/** How much of a term a message or a judgment shows. */
const shownSize = 300;

/** A term as it stands in a judgment, with all its arguments. */
export function show(context: Context, term: Term, explicit = true): Doc {
  return () => context.print(readBack(term, context, { explicit, limit: shownSize }));
}

/** A term as it stands in a message. */
export function quote(context: Context, term: Term, explicit = false): string {
  return `\`${inline(show(context, term, explicit), 200)}\``;
}

/** The entries of Γ, without the signature. */
function showLocals(context: Context): Doc[] {
  return context.locals
    .filter(({ name }) => name !== "")
    .map((variable) => [show(context, variable), " : ", show(context, variable.type)]);
}

export function detailsOf(context: Context, minor = false): JudgmentDetails {
  return { context: () => showLocals(context), minor };
}
