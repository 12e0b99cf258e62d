/**
 * Types as the checker holds them. Abbreviations are expanded, and each sort is `int`, or a subset
 * of it whose variable is that of its binder.
 */
import { Binders, type Fuel } from "@knotml/source";
import { formula, isTrue, type Formula } from "../integers/formula.js";
import { linear, type Linear } from "../integers/linear.js";
import { int, type Quantified, type Type } from "./syntax.js";

export const family = (name: string, ...indices: readonly Linear[]): Type => ({
  tag: "Family",
  name,
  indices,
});

export const arrow = (domain: Type, codomain: Type): Type => ({ tag: "Arrow", domain, codomain });

export function quantify(
  tag: "Pi" | "Sigma",
  variable: string,
  condition: Formula,
  body: Type,
): Type {
  const sort = isTrue(condition)
    ? int
    : ({ tag: "Subset", variable, base: int, condition } as const);
  return { tag, variable, sort, body };
}

export const conditionOf = ({ sort }: Quantified): Formula =>
  sort.tag === "Subset" ? sort.condition : formula.true;

const isQuantified = (type: Type): type is Quantified => type.tag === "Pi" || type.tag === "Sigma";

/** A condition is in the scope of its variable, so `Binders` sees it as a part, in this disguise. */
type Part = Type | { readonly tag: "Condition"; readonly condition: Formula };

const binders = new Binders<Part, Linear>({
  mapParts(node, change) {
    const inType = (part: Type, bound: readonly string[] = []): Type => change(part, bound) as Type;
    if (node.tag === "Arrow") return arrow(inType(node.domain), inType(node.codomain));
    if (node.tag === "Product")
      return { tag: "Product", first: inType(node.first), second: inType(node.second) };
    if (node.tag === "Condition" || !isQuantified(node)) return node;
    const changed = change({ tag: "Condition", condition: conditionOf(node) }, [node.variable]);
    const condition = changed.tag === "Condition" ? changed.condition : formula.true;
    return quantify(node.tag, node.variable, condition, inType(node.body, [node.variable]));
  },
  renameBound: (node, rename) =>
    node.tag === "Pi" || node.tag === "Sigma"
      ? quantify(node.tag, rename(node.variable), conditionOf(node), node.body)
      : node,
  uses(node) {
    if (node.tag === "Condition") return formula.variables(node.condition);
    return node.tag === "Family"
      ? node.indices.flatMap((index) => [...index.coefficients.keys()])
      : [];
  },
  replaceUses(node, substitution) {
    const replacement = (name: string): Linear | undefined => substitution.get(name);
    if (node.tag === "Condition")
      return { tag: "Condition", condition: formula.substitute(node.condition, replacement) };
    if (node.tag !== "Family") return node;
    return family(node.name, ...node.indices.map((index) => linear.substitute(index, replacement)));
  },
  variable: linear.variable,
  freeIn: (index) => index.coefficients.keys(),
});

export const freeIndices = (type: Type): ReadonlySet<string> => binders.free(type);

export function substitute(type: Type, indices: ReadonlyMap<string, Linear>, fuel: Fuel): Type {
  return binders.substitute(type, indices, fuel) as Type;
}

/** [x ↦ i]T, and what i must satisfy. */
export function instantiate(
  type: Quantified,
  index: Linear,
  fuel: Fuel,
): { condition: Formula; body: Type } {
  const condition = formula.substitute(conditionOf(type), (name) =>
    name === type.variable ? index : undefined,
  );
  return { condition, body: substitute(type.body, new Map([[type.variable, index]]), fuel) };
}

/** The sum of a built-in family over its index. */
export const whole = (name: "Int" | "Bool"): Type =>
  quantify("Sigma", "k", formula.true, family(name, linear.variable("k")));
