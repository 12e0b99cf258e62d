import { freshName, unreachable, without, type Fuel } from "@knotml/source";
import { deadPlace, mapSubterms, type Effect, type Place, type Term, type Type } from "./syntax.js";

/** What a variable of each sort may be replaced by. `Name` renames a variable of any sort. */
export type Replacement =
  | { readonly tag: "Name"; readonly name: string }
  | { readonly tag: "Effect"; readonly effect: Effect }
  | { readonly tag: "Type"; readonly type: Type }
  | { readonly tag: "Term"; readonly term: Term };

export type Substitution = ReadonlyMap<string, Replacement>;

export function renaming(from: readonly string[], to: readonly string[]): Map<string, Replacement> {
  return new Map(from.map((name, index) => [name, { tag: "Name", name: to[index] ?? deadPlace }]));
}

export function union(...effects: readonly Effect[]): Effect {
  return [...new Set(effects.flat())].sort();
}

function substitutePlace(place: Place, substitution: Substitution): Place {
  const replacement = substitution.get(place);
  return replacement?.tag === "Name" ? replacement.name : place;
}

export function substituteEffect(effect: Effect, substitution: Substitution): Effect {
  if (!effect.some((atom) => substitution.has(atom))) return effect;
  return union(
    ...effect.map((atom) => {
      const replacement = substitution.get(atom);
      return replacement?.tag === "Effect"
        ? replacement.effect
        : [substitutePlace(atom, substitution)];
    }),
  );
}

/** The free variables of a type, of all sorts. May hold repeats. */
export function freeInType(type: Type, fuel?: Fuel): readonly string[] {
  fuel?.spend();
  const under = (bound: readonly string[], names: readonly string[]): string[] =>
    names.filter((name) => !bound.includes(name));
  switch (type.tag) {
    case "Bool":
    case "Int":
      return [];
    case "Variable":
      return [type.variable];
    case "List":
      return freeInType(type.element, fuel);
    case "Arrow":
      return union(freeInType(type.param, fuel), type.effect, freeInType(type.result, fuel));
    case "At":
      return [type.place, ...freeInType(type.content, fuel)];
    case "Pi":
      return under(type.variables, [...type.effect, ...freeInType(type.body, fuel)]);
    case "ForallType":
    case "ForallEffect":
      return under([type.variable], freeInType(type.body, fuel));
    default:
      return unreachable(type);
  }
}

function freeInReplacement(replacement: Replacement | undefined, fuel?: Fuel): readonly string[] {
  if (replacement?.tag === "Name") return [replacement.name];
  if (replacement?.tag === "Effect") return replacement.effect;
  return replacement?.tag === "Type" ? freeInType(replacement.type, fuel) : [];
}

/** Goes under the binder `type` of `bound`, renaming whichever variables would capture. */
function enterBinder(
  type: Type,
  bound: readonly string[],
  substitution: Substitution,
  fuel: Fuel | undefined,
): [variables: readonly string[], inner: Substitution] {
  const inner = without(substitution, bound);
  const incoming = [...inner.values()].flatMap((replacement) =>
    freeInReplacement(replacement, fuel),
  );
  if (!bound.some((name) => incoming.includes(name))) return [bound, inner];
  const taken = new Set([...incoming, ...freeInType(type, fuel)]);
  const variables = bound.map((name) => {
    const fresh = freshName(name, (candidate) => taken.has(candidate));
    taken.add(fresh);
    return fresh;
  });
  return [variables, new Map([...inner, ...renaming(bound, variables)])];
}

export function substituteType(type: Type, substitution: Substitution, fuel?: Fuel): Type {
  fuel?.spend();
  const part = (inner: Type): Type => substituteType(inner, substitution, fuel);
  switch (type.tag) {
    case "Bool":
    case "Int":
      return type;
    case "Variable": {
      const replacement = substitution.get(type.variable);
      if (replacement?.tag === "Type") return replacement.type;
      return { ...type, variable: substitutePlace(type.variable, substitution) };
    }
    case "List":
      return { tag: "List", element: part(type.element) };
    case "Arrow": {
      const effect = substituteEffect(type.effect, substitution);
      return { tag: "Arrow", param: part(type.param), effect, result: part(type.result) };
    }
    case "At":
      return {
        tag: "At",
        content: part(type.content),
        place: substitutePlace(type.place, substitution),
      };
    case "Pi": {
      const [variables, inner] = enterBinder(type, type.variables, substitution, fuel);
      const effect = substituteEffect(type.effect, inner);
      return { tag: "Pi", variables, effect, body: substituteType(type.body, inner, fuel) };
    }
    case "ForallType":
    case "ForallEffect": {
      const [[variable = ""], inner] = enterBinder(type, [type.variable], substitution, fuel);
      return { tag: type.tag, variable, body: substituteType(type.body, inner, fuel) };
    }
    default:
      return unreachable(type);
  }
}

/** A region that exists at run time has a name that no program can write or bind. */
export const isRunTimePlace = (place: Place): boolean => place.includes("@") || place === deadPlace;

/** The free variables of a term, of all sorts. Run-time places do not count. */
export function freeVariables(term: Term): readonly string[] {
  const found = new Set<string>();
  const visit = (part: Term, bound: readonly string[]): Term => {
    for (const name of mentionedBy(part)) {
      if (!bound.includes(name) && !isRunTimePlace(name)) found.add(name);
    }
    if (part.tag === "Stored") return part;
    return mapSubterms(part, (inner, more) =>
      visit(inner, more.length === 0 ? bound : [...bound, ...more]),
    );
  };
  visit(term, []);
  return [...found];
}

/** The variables that one node uses, apart from its subterms. */
function mentionedBy(term: Term): readonly string[] {
  if (term.tag === "Variable") return [term.variable];
  if (term.tag === "Stored") return term.free;
  if (term.tag === "RegionApply") return term.places;
  if ("place" in term) return [term.place];
  const inType = "type" in term && term.type !== undefined ? freeInType(term.type) : [];
  return "effect" in term ? [...(term.effect ?? []), ...inType] : inType;
}

/** The machine substitutes only closed terms and types, and run-time places: none is captured. */
export function substitute(term: Term, substitution: Substitution): Term {
  if (substitution.size === 0) return term;
  if (term.tag === "Variable") {
    const replacement = substitution.get(term.variable);
    return replacement?.tag === "Term" ? replacement.term : term;
  }
  if (term.tag === "Stored" && !term.free.some((name) => substitution.has(name))) return term;
  let result = mapSubterms(term, (part, bound) => substitute(part, without(substitution, bound)));
  if (result.tag === "Stored") {
    return { ...result, free: result.free.filter((name) => !substitution.has(name)) };
  }
  if (result.tag === "RegionApply") {
    return {
      ...result,
      places: result.places.map((place) => substitutePlace(place, substitution)),
    };
  }
  if ("place" in result) return { ...result, place: substitutePlace(result.place, substitution) };
  if ("type" in result && result.type !== undefined) {
    result = { ...result, type: substituteType(result.type, substitution) };
  }
  if ("effect" in result && result.effect !== undefined) {
    result = { ...result, effect: substituteEffect(result.effect, substitution) };
  }
  return result;
}
