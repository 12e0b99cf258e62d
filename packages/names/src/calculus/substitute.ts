import { freshName, unreachable, withOperands, without, type Fuel } from "@knotml/source";
import type { Support, Term, Type } from "./syntax.js";

/** Replaces each of some names by a support, all at once. */
export type NameSubstitution = ReadonlyMap<string, Support>;

export function union(first: Support, second: Support): Support {
  return [...new Set([...first, ...second])].sort();
}

/** S[T/X] is (S − {X}) ∪ T. The thesis subtracts last, which would lose an X that T holds. */
export function substituteInSupport(support: Support, names: NameSubstitution): Support {
  return union(
    [],
    support.flatMap((name) => names.get(name) ?? [name]),
  );
}

/** C[T/X], avoiding capture. */
export function substituteInType(type: Type, names: NameSubstitution, fuel?: Fuel): Type {
  if (names.size === 0) return type;
  fuel?.spend();
  const inType = (part: Type): Type => substituteInType(part, names, fuel);
  switch (type.tag) {
    case "Unit":
    case "Int":
    case "Bool":
    case "Named":
      return type;
    case "Product":
      return { ...type, first: inType(type.first), second: inType(type.second) };
    case "Arrow": {
      const support = substituteInSupport(type.support, names);
      return { ...type, support, param: inType(type.param), result: inType(type.result) };
    }
    case "Box":
    case "Comp": {
      const support = substituteInSupport(type.support, names);
      return { ...type, support, content: inType(type.content) };
    }
    case "Ref":
    case "Cont":
    case "List":
      return { ...type, content: inType(type.content) };
    case "Forall": {
      const taken = new Set(substituteInSupport(freeNames(type, fuel), names));
      const name = freshName(type.name, (candidate) => taken.has(candidate));
      const inner = new Map(names).set(type.name, [name]);
      return { ...type, name, body: substituteInType(type.body, inner, fuel) };
    }
    default:
      return unreachable(type);
  }
}

export function freeNames(type: Type, fuel?: Fuel): Support {
  fuel?.spend();
  if (type.tag === "Forall") return freeNames(type.body, fuel).filter((name) => name !== type.name);
  const inParts = partsOfType(type).flatMap((part) => freeNames(part, fuel));
  return union("support" in type ? type.support : [], inParts);
}

/** The immediate parts of a type that lie under no binder. */
export function partsOfType(type: Type): Type[] {
  if (type.tag === "Product") return [type.first, type.second];
  if (type.tag === "Arrow") return [type.param, type.result];
  return "content" in type ? [type.content] : [];
}

/** The machine substitutes closed values and run-time names only, so nothing can be captured. */
export interface Substitution {
  readonly values: ReadonlyMap<string, Term>;
  readonly names: NameSubstitution;
}

export function substitute(term: Term, substitution: Substitution): Term {
  const { values, names } = substitution;
  if (values.size === 0 && names.size === 0) return term;
  if (term.tag === "Variable") return values.get(term.variable) ?? term;
  const under = (body: Term, variables: string[], bound: string[] = []): Term =>
    substitute(body, { values: without(values, variables), names: without(names, bound) });

  let result = term;
  if ("operands" in result) {
    result = withOperands(
      result,
      result.operands.map((operand) => substitute(operand, substitution)),
    );
  }
  if (names.size > 0 && "support" in result) {
    result = { ...result, support: substituteInSupport(result.support, names) };
  }
  if (names.size > 0 && "type" in result) {
    result = { ...result, type: substituteInType(result.type, names) };
  }
  if ("body" in result) {
    const variables = "variable" in result ? [result.variable] : [];
    return {
      ...result,
      body: under(result.body, variables, "name" in result ? [result.name] : []),
    };
  }
  if (result.tag === "If") {
    const consequent = under(result.consequent, []);
    return { ...result, consequent, alternative: under(result.alternative, []) };
  }
  if (result.tag !== "Case") return result;
  const ifCons = under(result.ifCons, [result.head, result.tail]);
  return { ...result, ifNil: under(result.ifNil, []), ifCons };
}
