/** Types and rows (Definitions 10.1.14 and 10.8.3). To a solver they are first-order terms. */
import type { Span } from "@knotml/source";

export type Type = TypeVariable | Structure;

export interface TypeVariable {
  readonly tag: "Variable";
  readonly name: string;
  readonly span?: Span;
}

/** F T₁ … Tₙ. The head of `(ℓ : T; T′)` is the label with its colon, and that of ∂T is `∂`. */
export interface Structure {
  readonly tag: "Structure";
  readonly head: string;
  readonly parts: readonly Type[];
  readonly span?: Span;
}

/** The constructors that make a type of a row: the book's signature S₁. */
export const rowConsumers: readonly string[] = ["Π", "Σ", "Π∘", "Σ∘"];

export const headOfField = (label: string): string => `${label}:`;

/** The label that a head defines, if it is the head of `(ℓ : T; T′)`. */
export const labelOf = (head: string): string | undefined =>
  head.endsWith(":") ? head.slice(0, -1) : undefined;

const apply = (head: string, ...parts: Type[]): Structure => ({ tag: "Structure", head, parts });

/** The builders of types. */
export const types = {
  variable: (name: string): TypeVariable => ({ tag: "Variable", name }),
  /** Any constructor: `apply("list", X)`, `apply("Π", row)`, `apply("int")`. */
  apply,
  /** The curried function from `parameters` to `result`. */
  arrow: (parameters: readonly Type[], result: Type): Type =>
    parameters.reduceRight((rest, parameter) => apply("→", parameter, rest), result),
  /** (ℓ₁ : T₁; …; ℓₙ : Tₙ; rest) */
  row: (fields: readonly (readonly [label: string, type: Type])[], rest: Type): Type =>
    fields.reduceRight((tail, [label, type]) => apply(headOfField(label), type, tail), rest),
  /** ∂T, the row that has T at every label. */
  uniform: (type: Type): Type => apply("∂", type),
} as const;

/** Each use of a variable in a type, from left to right. */
export function variablesIn(root: Type): TypeVariable[] {
  const found: TypeVariable[] = [];
  const pending = [root];
  for (let type = pending.pop(); type !== undefined; type = pending.pop()) {
    if (type.tag === "Variable") found.push(type);
    else pending.push(...type.parts.toReversed());
  }
  return found;
}

/** The same type, with other names for its variables. It is shared if none of them changes. */
export function renameType(type: Type, rename: (name: string) => string): Type {
  if (type.tag === "Variable") {
    const name = rename(type.name);
    return name === type.name ? type : { ...type, name };
  }
  const parts = type.parts.map((part) => renameType(part, rename));
  return parts.every((part, index) => part === type.parts[index]) ? type : { ...type, parts };
}

/** A supply of the names `stem1`, `stem2`… after `first`, which skips those that are taken. */
export function nameSupply(
  stem: string,
  isTaken: (name: string) => boolean = () => false,
  first: readonly string[] = [],
): () => string {
  let count = 0;
  return () => {
    for (;;) {
      const name = first[count] ?? `${stem}${count - first.length + 1}`;
      count += 1;
      if (!isTaken(name)) return name;
    }
  };
}
