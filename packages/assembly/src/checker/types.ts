/** Substitution in types whose names have been resolved. */
import { formula, linear, type Formula, type Linear } from "@knotml/dependent";
import { Binders, type Fuel, type Substitution } from "@knotml/source";
import type { Type, TypeOf, Variable } from "../syntax.js";

export const int: Type = { tag: "Int" };

export const pointer = (unique: boolean, items: readonly Type[]): Type => ({
  tag: "Pointer",
  unique,
  items,
});

/** A variable as an argument. */
export function argumentFor({ name, kind }: Variable): Type {
  if (kind === "seq") return { tag: "Sequence", items: [{ tag: "Rest", name }] };
  return kind === "int" ? { tag: "Index", index: linear.variable(name) } : { tag: "Name", name };
}

/** A condition is in the scope of its binder, so `Binders` sees it as a part, in this disguise. */
const asPart = (condition: Formula): Type => ({ tag: "Code", registers: new Map(), condition });

function mapParts(type: Type, change: (part: Type, bound: readonly string[]) => Type): Type {
  const inPart = (part: Type): Type => change(part, []);
  switch (type.tag) {
    case "Name":
      return type.arguments ? { ...type, arguments: type.arguments.map(inPart) } : type;
    case "Code":
      return {
        ...type,
        registers: new Map([...type.registers].map(([name, each]) => [name, inPart(each)])),
      };
    case "Pointer":
    case "Sequence":
      return {
        ...type,
        items: type.items
          .map(inPart)
          .flatMap((item) => (item.tag === "Sequence" ? item.items : [item])),
      };
    case "Array":
      return { ...type, element: inPart(type.element) };
    case "Binder": {
      const bound = [type.variable.name];
      const { condition } = change(asPart(type.condition), bound) as TypeOf<"Code">;
      return { ...type, condition, body: change(type.body, bound) };
    }
    default:
      return type;
  }
}

const indexIn = (type: Type): Linear | undefined => {
  if (type.tag === "Array") return type.length;
  return type.tag === "Int" || type.tag === "Index" ? type.index : undefined;
};

function uses(type: Type): string[] {
  if (type.tag === "Rest" || (type.tag === "Name" && type.definition === undefined))
    return [type.name];
  return type.tag === "Code"
    ? formula.variables(type.condition)
    : [...(indexIn(type)?.coefficients.keys() ?? [])];
}

/** A replacement that is a plain name renames a variable of any kind. */
function indicesOf(substitution: Substitution<Type>): (name: string) => Linear | undefined {
  return (name) => {
    const replacement = substitution.get(name);
    return replacement?.tag === "Name"
      ? linear.variable(replacement.name)
      : replacement && indexIn(replacement);
  };
}

function replaceUses(type: Type, substitution: Substitution<Type>): Type {
  const indices = indicesOf(substitution);
  switch (type.tag) {
    case "Name":
      return type.definition ? type : (substitution.get(type.name) ?? type);
    case "Rest": {
      const replacement = substitution.get(type.name) ?? type;
      return replacement.tag === "Name" ? { tag: "Rest", name: replacement.name } : replacement;
    }
    case "Code":
      return { ...type, condition: formula.substitute(type.condition, indices) };
    case "Int":
    case "Index":
      return type.index ? { ...type, index: linear.substitute(type.index, indices) } : type;
    case "Array":
      return type.length ? { ...type, length: linear.substitute(type.length, indices) } : type;
    default:
      return type;
  }
}

const binders: Binders<Type> = new Binders<Type>({
  mapParts,
  uses,
  replaceUses,
  renameBound: (type, rename) =>
    type.tag === "Binder"
      ? { ...type, variable: { ...type.variable, name: rename(type.variable.name) } }
      : type,
  variable: (name) => ({ tag: "Name", name }),
  freeIn: (type) => binders.free(type),
});

export const freeVariables = (type: Type): ReadonlySet<string> => binders.free(type);

export const substitute = (type: Type, substitution: Substitution<Type>, fuel: Fuel): Type =>
  binders.substitute(type, substitution, fuel);

export const substituteCondition = (
  condition: Formula,
  substitution: Substitution<Type>,
): Formula => formula.substitute(condition, indicesOf(substitution));

/** τ[argument/α], and what the argument must satisfy. */
export function instantiate(
  type: TypeOf<"Binder">,
  argument: Type,
  fuel: Fuel,
): { body: Type; condition: Formula } {
  const substitution = new Map([[type.variable.name, argument]]);
  return {
    body: substitute(type.body, substitution, fuel),
    condition: substituteCondition(type.condition, substitution),
  };
}

/** Expands abbreviations until the outermost form shows. */
export function expose(given: Type, fuel: Fuel): Type {
  let type = given;
  while (type.tag === "Name" && type.definition !== undefined) {
    const { definition, arguments: args = [] } = type;
    fuel.spend();
    type = substitute(
      definition.body,
      new Map(args.map((each, position) => [definition.parameters[position]?.name ?? "", each])),
      fuel,
    );
  }
  return type;
}

/** No quantifier, variable or memory may hold a unique pointer, so this need look no deeper. */
export function isUnique(type: Type, fuel: Fuel): boolean {
  const exposed = expose(type, fuel);
  return exposed.tag === "Pointer" && exposed.unique;
}

/** Forgets which integer a word is. */
export const widen = (type: Type): Type => (type.tag === "Int" ? int : type);
