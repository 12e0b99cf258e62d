import { freeVariablesOf, Suspensions, withOperands, type Substitution } from "@knotml/source";
import { isQualifierVariable } from "./qualifiers.js";
import type { Argument, Branch, Term } from "./syntax.js";
import { substituteIn, substituteQualifier, type TypeSubstitution } from "./types.js";

/** Terms and types name their variables apart, so in a substitution a type's `a` is written `'a`. */
const keyOfTypeVariable = (variable: string): string => `'${variable}`;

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
      return { ...mapped, body: change(mapped.body, [keyOfTypeVariable(mapped.variable)]) };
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

function replaceUses(term: Term, substitution: Substitution<Term | Argument>): Term {
  if (term.tag === "Variable") return (substitution.get(term.variable) ?? term) as Term;
  const types: TypeSubstitution = {
    get: (name) => substitution.get(keyOfTypeVariable(name)) as Argument | undefined,
  };
  let result = term;
  if ("qualifier" in result && isQualifierVariable(result.qualifier))
    result = { ...result, qualifier: substituteQualifier(result.qualifier, types) };
  if ("type" in result) result = { ...result, type: substituteIn(result.type, types) };
  if ("result" in result) result = { ...result, result: substituteIn(result.result, types) };
  if ("element" in result) result = { ...result, element: substituteIn(result.element, types) };
  if ("pretype" in result) result = { ...result, pretype: substituteIn(result.pretype, types) };
  if (!("argument" in result)) return result;
  const { argument } = result;
  const isQualifier = typeof argument === "string";
  return {
    ...result,
    argument: isQualifier ? substituteQualifier(argument, types) : substituteIn(argument, types),
  };
}

const suspensions = new Suspensions<Term, Term | Argument>({
  mapParts: mapSubterms,
  replaceUses,
  mayBeValue: ({ tag }) => tag === "Variable" || tag === "Location" || tag === "Roll",
});

export const { force } = suspensions;

/** Replaces variables by pointers. */
export function substitute(term: Term, pointers: Iterable<readonly [string, Term]>): Term {
  return suspensions.substitute(term, pointers);
}

/** Replaces a type variable by a closed pretype or a qualifier, in all of a term's annotations. */
export function substituteType(term: Term, variable: string, argument: Argument): Term {
  return suspensions.substitute(term, [[keyOfTypeVariable(variable), argument]]);
}

/** The free variables of a term that the machine has not touched. */
export function freeVariables(term: Term): ReadonlySet<string> {
  return freeVariablesOf(term, mapSubterms, (part) =>
    part.tag === "Variable" ? [part.variable] : [],
  );
}

/** The locations that a term holds, each as often as one run of the term can use it. */
export function heldLocations(suspended: Term): number[] {
  const term = force(suspended);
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
