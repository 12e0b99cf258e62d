import {
  Binders,
  freeVariablesOf,
  Suspensions,
  withOperands,
  type Fuel,
  type Substitution,
} from "@knotml/source";
import { isValueForm, type Support, type Term, type Type } from "./syntax.js";

export function union(first: Support, second: Support): Support {
  return [...new Set([...first, ...second])].sort();
}

/** S[T/X] is (S − {X}) ∪ T. The thesis subtracts last, which would lose an X that T holds. */
function substituteInSupport(support: Support, names: Substitution<Support>): Support {
  if (support.length === 0) return support;
  return union(
    [],
    support.flatMap((name) => names.get(name) ?? [name]),
  );
}

/** In a type, `∀` binds a name, and a name may be replaced by a whole support. */
const inTypes = new Binders<Type, Support>({
  mapParts(type, change) {
    const part = (inner: Type): Type => change(inner, []);
    if (type.tag === "Product")
      return { ...type, first: part(type.first), second: part(type.second) };
    if (type.tag === "Arrow")
      return { ...type, param: part(type.param), result: part(type.result) };
    if (type.tag === "Forall") return { ...type, body: change(type.body, [type.name]) };
    return "content" in type ? { ...type, content: part(type.content) } : type;
  },
  renameBound: (type, rename) =>
    type.tag === "Forall" ? { ...type, name: rename(type.name) } : type,
  uses: (type) => ("support" in type ? type.support : []),
  replaceUses: (type, names) =>
    "support" in type ? { ...type, support: substituteInSupport(type.support, names) } : type,
  variable: (name) => [name],
  freeIn: (support) => support,
});

/** C[T/X], avoiding capture. */
export function substituteInType(type: Type, names: Substitution<Support>, fuel?: Fuel): Type {
  return inTypes.substitute(type, names, fuel);
}

export const freeNames = (type: Type): Support => [...inTypes.free(type)].sort();
export const partsOfType = (type: Type): Type[] => inTypes.parts(type).map(([part]) => part);

/** Variables and names are apart, so in a substitution on terms a name `X` is written `{X}`. */
const keyOfName = (name: string): string => `{${name}}`;

function mapSubterms(term: Term, change: (part: Term, bound: readonly string[]) => Term): Term {
  const part = (inner: Term): Term => change(inner, []);
  const mapped = "operands" in term ? withOperands(term, term.operands.map(part)) : term;
  if ("body" in mapped) {
    const bound = "variable" in mapped ? [mapped.variable] : [];
    if ("name" in mapped) bound.push(keyOfName(mapped.name));
    return { ...mapped, body: change(mapped.body, bound) };
  }
  if (mapped.tag === "If") {
    return {
      ...mapped,
      consequent: part(mapped.consequent),
      alternative: part(mapped.alternative),
    };
  }
  if (mapped.tag !== "Case") return mapped;
  const ifCons = change(mapped.ifCons, [mapped.head, mapped.tail]);
  return { ...mapped, ifNil: part(mapped.ifNil), ifCons };
}

/** The machine substitutes closed values and run-time names only, so nothing can be captured. */
const inTerms = new Suspensions<Term, Term | Support>({
  mapParts: mapSubterms,
  mayBeValue: isValueForm,
  replaceUses(term, substitution) {
    if (term.tag === "Variable") return (substitution.get(term.variable) ?? term) as Term;
    const names = {
      get: (name: string) => substitution.get(keyOfName(name)) as Support | undefined,
    };
    let result = term;
    if ("support" in result) {
      result = { ...result, support: substituteInSupport(result.support, names) };
    }
    return "type" in result ? { ...result, type: substituteInType(result.type, names) } : result;
  },
});

/** e[v/x] and e[T/X], all at once. */
export function substitute(
  term: Term,
  values: Iterable<readonly [string, Term]>,
  names: readonly (readonly [string, Support])[] = [],
): Term {
  const supports = names.map(([name, support]) => [keyOfName(name), support] as const);
  return inTerms.substitute(term, [...values, ...supports]);
}

/** The free variables of a term that the machine has not touched. */
export function freeVariables(term: Term): ReadonlySet<string> {
  return freeVariablesOf(term, mapSubterms, (part) =>
    part.tag === "Variable" ? [part.variable] : [],
  );
}

export const { force } = inTerms;
