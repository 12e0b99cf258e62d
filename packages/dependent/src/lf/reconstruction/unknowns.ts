/**
 * Unknowns. Each is closed: one that is made under binders is a function, applied to their
 * variables. So a solution needs no context, and one that stays unsolved can be quantified.
 */
import type { Fuel, Span } from "@knotml/source";
import { beta } from "../../terms/reduce.js";
import { abstract } from "../../terms/substitute.js";
import {
  applyAll,
  argumentsOf,
  binder,
  headOf,
  Holds,
  mapParts,
  unknown,
} from "../../terms/term.js";
import type { Local, Parameter, Term, Unknown } from "../../terms/term.js";

import { expose } from "../context.js";

/** The variables on which a new unknown may depend, with their types as a row of binders. */
export interface Telescope {
  readonly variables: readonly Local[];
  readonly parameters: readonly Parameter[];
}

export const emptyTelescope: Telescope = { variables: [], parameters: [] };

export function extendTelescope(outer: Telescope, variable: Local, fuel: Fuel): Telescope {
  const domain = abstract(variable.type, outer.variables, fuel);
  return {
    variables: [...outer.variables, variable],
    parameters: [...outer.parameters, { name: variable.name || "x", domain }],
  };
}

export function wrap(form: "λ" | "Π", parameters: readonly Parameter[], body: Term): Term {
  return parameters.reduceRight((inner, parameter) => binder(form, parameter, inner), body);
}

/** A new unknown term of a type or, if that is `∗`, a new unknown type. */
export function newUnknown(
  scope: Telescope,
  name: string,
  type: Term,
  fuel: Fuel,
  span?: Span,
): Term {
  const raised = wrap("Π", scope.parameters, abstract(type, scope.variables, fuel));
  return applyAll(
    unknown(name, raised, type.tag === "Sort" ? "type" : "term", span),
    scope.variables,
  );
}

/** The unknown at the head of a term whose head has been reduced, if it may be solved. */
export function flexibleHead(term: Term): Unknown | undefined {
  const head = headOf(term);
  return head.tag === "Unknown" && head.role !== "rigid" ? head : undefined;
}

/** The first parameters of an unknown's type and what follows them, unless that is not yet known. */
export function parametersOf(
  { type }: Unknown,
  count: number,
  fuel: Fuel,
): { parameters: Parameter[]; result: Term } | undefined {
  const parameters: Parameter[] = [];
  let result = type;
  while (parameters.length < count) {
    const product = result.tag === "Binder" ? result : expose(result, fuel);
    if (product.tag !== "Binder" || product.form !== "Π") return undefined;
    parameters.push({ name: product.name || "x", domain: product.domain });
    result = product.body;
  }
  return { parameters, result };
}

/** A term with each solved unknown replaced by its solution. */
export function withSolutions(term: Term, fuel: Fuel): Term {
  if ((term.holds & Holds.unknown) === 0) return term;
  fuel.spend();
  const head = headOf(term);
  if (head.tag !== "Unknown" || head.solution === undefined) {
    return mapParts(term, (part) => withSolutions(part, fuel));
  }
  head.solution = withSolutions(head.solution, fuel);
  if (head === term) return head.solution;
  return beta(
    head.solution,
    argumentsOf(term).map((each) => withSolutions(each, fuel)),
    fuel,
  );
}

/** Calls `visit` on each occurrence of an unknown in a term that has its solutions. */
export function forEachUnknown(root: Term, fuel: Fuel, visit: (found: Unknown) => void): void {
  const search = (term: Term): Term => {
    if ((term.holds & Holds.unknown) === 0) return term;
    fuel.spend();
    if (term.tag === "Unknown") visit(term);
    else mapParts(term, search);
    return term;
  };
  search(root);
}
