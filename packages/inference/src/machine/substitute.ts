import { freeVariablesOf, Suspensions } from "@knotml/source";
import { mapParts, type Term } from "../syntax/terms.js";

/** Replaces variables by values, a little at a time, as the machine reaches them. */
export const suspensions = new Suspensions<Term>({
  mapParts,
  replaceUses: (term, values) => (term.tag === "Variable" && values.get(term.name)) || term,
  mayBeValue: (term) => term.tag === "Variable" || isValue(term),
});

export const isValue = ({ tag }: Term): boolean =>
  tag === "Lambda" || tag === "Integer" || tag === "Value" || tag === "Location";

export const freeVariables = (root: Term): Set<string> =>
  freeVariablesOf(root, mapParts, (term) => (term.tag === "Variable" ? [term.name] : []));
