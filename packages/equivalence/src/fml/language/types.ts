/** The types of F_ML (Figure 7-1). */
import { Binders, unreachable, type Fuel, type Span } from "@knotml/source";

export type Type = {
  readonly span?: Span;
  /** The name under which a closed type was defined, and is printed. */
  readonly alias?: string;
} & (
  | { readonly tag: "Variable"; readonly name: string }
  | { readonly tag: "Int" }
  | { readonly tag: "Bool" }
  | { readonly tag: "Arrow"; readonly parameter: Type; readonly result: Type }
  | { readonly tag: "Record"; readonly fields: Fields<Type> }
  | { readonly tag: "All"; readonly name: string; readonly body: Type }
  | { readonly tag: "Exists"; readonly name: string; readonly body: Type }
);

/** Fields by label. Their order is that of evaluation and of printing, and is no part of a type. */
export type Fields<Field> = ReadonlyMap<string, Field>;

export type TypeOf<Tag extends Type["tag"]> = Extract<Type, { tag: Tag }>;

export function mapFields<From, To>(
  fields: Fields<From>,
  change: (field: From, label: string) => To,
): Fields<To> {
  const changed = new Map<string, To>();
  for (const [label, field] of fields) changed.set(label, change(field, label));
  return changed;
}

/** The builders of types. */
export const type = {
  int: { tag: "Int" } as Type,
  bool: { tag: "Bool" } as Type,
  variable: (name: string): Type => ({ tag: "Variable", name }),
  arrow: (parameter: Type, result: Type): Type => ({ tag: "Arrow", parameter, result }),
  record: (fields: Iterable<readonly [string, Type]>): Type => ({
    tag: "Record",
    fields: new Map(fields),
  }),
  all: (name: string, body: Type): Type => ({ tag: "All", name, body }),
  exists: (name: string, body: Type): Type => ({ tag: "Exists", name, body }),
} as const;

function mapParts(node: Type, change: (part: Type, bound: string[]) => Type): Type {
  switch (node.tag) {
    case "Variable":
    case "Int":
    case "Bool":
      return node;
    case "Arrow":
      return type.arrow(change(node.parameter, []), change(node.result, []));
    case "Record":
      return { tag: "Record", fields: mapFields(node.fields, (field) => change(field, [])) };
    case "All":
    case "Exists":
      return { tag: node.tag, name: node.name, body: change(node.body, [node.name]) };
    default:
      return unreachable(node);
  }
}

export const typeBinders = Binders.simple<Type>({
  nameOf: (node) => (node.tag === "Variable" ? node.name : undefined),
  variable: type.variable,
  renameBound: (node, rename) => ("body" in node ? { ...node, name: rename(node.name) } : node),
  mapParts,
});

/** [X ↦ S]T, for the body T of a quantifier that binds X. */
export function instantiate(
  quantified: TypeOf<"All" | "Exists">,
  argument: Type,
  fuel: Fuel,
): Type {
  return typeBinders.substitute(quantified.body, new Map([[quantified.name, argument]]), fuel);
}

/** Equality up to the names of bound variables and the order of fields. */
export function sameType(left: Type, right: Type, fuel: Fuel, depth = 0): boolean {
  fuel.spend();
  if (left === right) return true;
  const same = (first: Type, second: Type | undefined): boolean =>
    second !== undefined && sameType(first, second, fuel, depth + 1);
  if (left.tag !== right.tag) return false;
  if ("body" in left && "body" in right) {
    const shared = type.variable(`#${depth}`); // no program can write this name
    return same(instantiate(left, shared, fuel), instantiate(right, shared, fuel));
  }
  if (left.tag === "Arrow" && right.tag === "Arrow") {
    return same(left.parameter, right.parameter) && same(left.result, right.result);
  }
  if (left.tag === "Record" && right.tag === "Record") {
    if (left.fields.size !== right.fields.size) return false;
    return [...left.fields].every(([label, field]) => same(field, right.fields.get(label)));
  }
  return left.tag !== "Variable" || (right.tag === "Variable" && left.name === right.name);
}
