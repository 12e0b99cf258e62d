/** The simply typed λ-calculus with a base type, `Unit` and pairs: Figures 6-1, 6-3 and 6-5. */
import { Binders, unreachable, type Fuel, type Located, type Span } from "@knotml/source";

export type Type =
  | { readonly tag: "Base" }
  | { readonly tag: "Unit" }
  | { readonly tag: "Arrow" | "Product"; readonly left: Type; readonly right: Type };

/** A constant is a name too. The context tells it from a variable. */
export type Term = { readonly span?: Span } & (
  | { readonly tag: "Variable"; readonly name: string }
  | { readonly tag: "Unit" }
  | { readonly tag: "Lambda"; readonly name: string; readonly type: Type; readonly body: Term }
  | { readonly tag: "Apply"; readonly callee: Term; readonly argument: Term }
  | { readonly tag: "Pair"; readonly first: Term; readonly second: Term }
  | { readonly tag: "Project"; readonly pair: Term; readonly index: 1 | 2 }
);

export type Phrase = Located &
  (
    | { readonly tag: "Assume"; readonly names: readonly string[]; readonly type: Type }
    | { readonly tag: "Constant"; readonly names: readonly string[] }
    | { readonly tag: "Value"; readonly name?: string; readonly term: Term }
    | {
        readonly tag: "Check" | "Compare";
        readonly left: Term;
        readonly right: Term;
        readonly type?: Type;
      }
  );

/** The builders of types. */
export const type = {
  base: { tag: "Base" } as Type,
  unit: { tag: "Unit" } as Type,
  arrow: (left: Type, right: Type): Type => ({ tag: "Arrow", left, right }),
  product: (left: Type, right: Type): Type => ({ tag: "Product", left, right }),
} as const;

/** The builders of terms. */
export const term = {
  unit: { tag: "Unit" } as Term,
  variable: (name: string): Term => ({ tag: "Variable", name }),
  lambda: (name: string, type: Type, body: Term): Term => ({ tag: "Lambda", name, type, body }),
  apply: (callee: Term, argument: Term): Term => ({ tag: "Apply", callee, argument }),
  pair: (first: Term, second: Term): Term => ({ tag: "Pair", first, second }),
  project: (pair: Term, index: 1 | 2): Term => ({ tag: "Project", pair, index }),
} as const;

export function mapParts(node: Term, change: (part: Term, bound: string[]) => Term): Term {
  switch (node.tag) {
    case "Variable":
    case "Unit":
      return node;
    case "Lambda":
      return { ...node, body: change(node.body, [node.name]) };
    case "Apply":
      return { ...node, callee: change(node.callee, []), argument: change(node.argument, []) };
    case "Pair":
      return { ...node, first: change(node.first, []), second: change(node.second, []) };
    case "Project":
      return { ...node, pair: change(node.pair, []) };
    default:
      return unreachable(node);
  }
}

export const binders = Binders.simple<Term>({
  nameOf: (node) => (node.tag === "Variable" ? node.name : undefined),
  variable: term.variable,
  renameBound: (node, rename) =>
    node.tag === "Lambda" ? { ...node, name: rename(node.name) } : node,
  mapParts,
});

/** [x ↦ s]t */
export function substitute(body: Term, name: string, replacement: Term, fuel: Fuel): Term {
  return binders.substitute(body, new Map([[name, replacement]]), fuel);
}

export function sameType(first: Type, second: Type, fuel: Fuel): boolean {
  fuel.spend();
  if (first === second) return true;
  if (first.tag !== second.tag) return false;
  if (!("left" in first && "left" in second)) return true;
  return sameType(first.left, second.left, fuel) && sameType(first.right, second.right, fuel);
}

/** Equality up to the names of bound variables. */
export function sameTerm(first: Term, second: Term, fuel: Fuel): boolean {
  const agree = (left: Term, right: Term): boolean => {
    if (left.tag === "Lambda" && right.tag === "Lambda") {
      return sameType(left.type, right.type, fuel);
    }
    if (left.tag === "Project" && right.tag === "Project") return left.index === right.index;
    return left.tag === right.tag;
  };
  return binders.alphaEqual(first, second, agree, fuel);
}
