/**
 * Normalise-and-compare (section 6.2). Reduction never looks at a type, so it cannot see that all
 * terms of type `Unit` are equal.
 */
import type { Fuel } from "@knotml/source";
import { binders, mapParts, sameTerm, substitute, type Term } from "./syntax.js";

/** s ⇒ t (Figure 6-2), as far as one step can go. Gives the very same term if it is normal. */
function reduceInParallel(subject: Term, fuel: Fuel): Term {
  fuel.spend();
  let hasChanged = false;
  const rebuilt = mapParts(subject, (part) => {
    const reduct = reduceInParallel(part, fuel); // QR-Abs, QR-App
    hasChanged ||= reduct !== part;
    return reduct;
  });
  return contract(rebuilt, fuel) ?? (hasChanged ? rebuilt : subject); // QR-Refl
}

/** β and η, for functions and for pairs. */
function contract(redex: Term, fuel: Fuel): Term | undefined {
  if (redex.tag === "Apply" && redex.callee.tag === "Lambda") {
    return substitute(redex.callee.body, redex.callee.name, redex.argument, fuel); // QR-Beta
  }
  if (redex.tag === "Lambda" && redex.body.tag === "Apply") {
    const { callee, argument } = redex.body;
    const passesOn = argument.tag === "Variable" && argument.name === redex.name;
    return passesOn && !binders.free(callee).has(redex.name) ? callee : undefined; // QR-Eta
  }
  if (redex.tag === "Project" && redex.pair.tag === "Pair") {
    return redex.index === 1 ? redex.pair.first : redex.pair.second;
  }
  if (redex.tag === "Pair" && redex.first.tag === "Project" && redex.second.tag === "Project") {
    const { first, second } = redex;
    const isInOrder = first.index === 1 && second.index === 2;
    return isInOrder && sameTerm(first.pair, second.pair, fuel) ? first.pair : undefined;
  }
  return undefined;
}

/** The way from a well-typed term to its βη-normal form. */
export interface Normalisation {
  /** The term, and then the result of each parallel step. */
  readonly terms: readonly Term[];
  readonly normalForm: Term;
}

export function reduceFully(subject: Term, fuel: Fuel): Normalisation {
  const terms = [subject];
  for (let current = subject; ; terms.push(current)) {
    const next = reduceInParallel(current, fuel);
    if (next === current) return { terms, normalForm: current };
    current = next;
  }
}
