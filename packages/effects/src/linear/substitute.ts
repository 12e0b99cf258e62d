import { Fuel, withOperands, without } from "@knotml/source";
import type { Branch, Term } from "./syntax.js";
import { TypeSubstituter, type TypeSubstitution } from "./types.js";

/** The same term around the results of `change` on its parts. Each comes with its new variables. */
function mapSubterms(term: Term, change: (part: Term, bound: readonly string[]) => Term): Term {
  const mapped =
    "operands" in term
      ? withOperands(
          term,
          term.operands.map((part) => change(part, [])),
        )
      : term;
  const branch = ({ variable, body }: Branch): Branch => ({
    variable,
    body: change(body, [variable]),
  });
  switch (mapped.tag) {
    case "Lambda":
    case "Let":
      return { ...mapped, ...branch(mapped) };
    case "Fun":
      return { ...mapped, body: change(mapped.body, [mapped.self, mapped.variable]) };
    case "Split":
      return { ...mapped, body: change(mapped.body, mapped.variables) };
    case "Abstract":
    case "Sequence":
      return { ...mapped, body: change(mapped.body, []) };
    case "If": {
      const consequent = change(mapped.consequent, []);
      return { ...mapped, consequent, alternative: change(mapped.alternative, []) };
    }
    case "Case":
      return { ...mapped, left: branch(mapped.left), right: branch(mapped.right) };
    default:
      return mapped;
  }
}

/** Replaces variables by pointers. */
export function substitute(term: Term, pointers: ReadonlyMap<string, Term>): Term {
  if (pointers.size === 0) return term;
  if (term.tag === "Variable") return pointers.get(term.variable) ?? term;
  return mapSubterms(term, (part, bound) => substitute(part, without(pointers, bound)));
}

/** Replaces type variables by closed pretypes and by qualifiers, in all of a term's annotations. */
export function substituteTypes(
  term: Term,
  substitution: TypeSubstitution,
  fuel = new Fuel(),
): Term {
  if (substitution.size === 0) return term;
  const types = new TypeSubstituter(substitution, fuel);
  const inner = term.tag === "Abstract" ? without(substitution, [term.variable]) : substitution;
  let result = mapSubterms(term, (part) => substituteTypes(part, inner, fuel));
  if ("qualifier" in result) result = { ...result, qualifier: types.qualifier(result.qualifier) };
  if ("type" in result) result = { ...result, type: types.type(result.type) };
  if ("result" in result) result = { ...result, result: types.type(result.result) };
  if ("element" in result) result = { ...result, element: types.type(result.element) };
  if ("pretype" in result) result = { ...result, pretype: types.pretype(result.pretype) };
  if ("argument" in result) result = { ...result, argument: types.argument(result.argument) };
  return result;
}

/** The locations that a term holds, each as often as one run of the term can use it. */
export function heldLocations(term: Term): number[] {
  if (term.tag === "Location") return [term.location];
  const parts: number[][] = [];
  mapSubterms(term, (part) => {
    parts.push(heldLocations(part));
    return part;
  });
  if (term.tag !== "If" && term.tag !== "Case") return parts.flat();
  const [subject = [], left = [], right = []] = parts;
  const unmatched = [...left];
  const onlyRight = right.filter((location) => {
    const index = unmatched.indexOf(location);
    if (index >= 0) unmatched.splice(index, 1);
    return index < 0;
  });
  return [...subject, ...left, ...onlyRight];
}
