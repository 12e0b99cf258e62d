/** From what is written to what the plain checker has accepted. */
import type { Span } from "@knotml/source";
import { resolve } from "../terms/resolve.js";
import { constant, star, unknown, type Declaration, type Term } from "../terms/term.js";
import type { Expression } from "../text/expression.js";
import { prf, prop, type LfContext } from "./context.js";
import { requireExtension } from "./errors.js";
import { reconstruct } from "./reconstruction/reconstruct.js";
import { checkClassifier, classify } from "./typing.js";

export interface Written {
  readonly term?: Expression | undefined;
  readonly type?: Expression | undefined;
  /** Whether capitalised variables that are not declared are quantified, as in Twelf. */
  readonly implicit?: boolean | undefined;
}

/** A type or kind, and perhaps something that has it. */
export interface Accepted {
  readonly term?: Term | undefined;
  readonly type: Term;
}

/** A function that resolves the expressions of one phrase, which share their implicit variables. */
export function resolverFor(context: LfContext, implicit = false): (written: Expression) => Term {
  const variables = new Map<string, Term>();
  const undeclared = (name: string, span: Span | undefined): Term | undefined => {
    const builtIn = [prop, prf].find(({ declaration }) => declaration.name === name);
    if (builtIn !== undefined && (context.constructions || !implicit)) {
      requireExtension(context, "constructions", span);
      return constant(builtIn.declaration, span);
    }
    if (!implicit || !/^[A-Z_]/.test(name)) return undefined;
    const variable =
      variables.get(name) ?? unknown(name, unknown("", star, "type", span), "rigid", span);
    variables.set(name, variable);
    return variable;
  };
  return (written) => resolve(written, { signature: context.signature, undeclared });
}

/** Resolves, reconstructs, and checks by the plain rules. One of the two parts must be there. */
export function accept(
  context: LfContext,
  written: Written & { term: Expression },
): Accepted & { term: Term };
export function accept(context: LfContext, written: Written): Accepted;
export function accept(context: LfContext, written: Written): Accepted {
  const resolved = resolverFor(context, written.implicit);
  const given = {
    type: written.type && resolved(written.type),
    term: written.term && resolved(written.term),
  };
  const { term, type } = reconstruct(context, given, written.implicit);
  if (term !== undefined) return { term, type: classify(context, term, type) };
  checkClassifier(context, type ?? star);
  return { type: type ?? star };
}

/** WFA-Tm and WFA-Ty, for what `accept` has given. */
export function declarationOf(
  { signature }: LfContext,
  name: string,
  accepted: Accepted,
): Declaration {
  return { name, position: signature.size, type: accepted.type, definition: accepted.term };
}
