/** The constants of sections 10.1, 10.7 and 10.8. Their types and their rules are elsewhere. */

/**
 * - A `constructor` with all its arguments is a value.
 * - A `pure` destructor reduces to a value, and touches no store.
 * - An `impure` one uses the store, or calls a function that may.
 */
type Role = "constructor" | "pure" | "impure";

/** Each constant's role and arity. One whose arity ends in `+` takes one more for each label. */
const table = {
  unit: ["constructor", 0],
  true: ["constructor", 0],
  false: ["constructor", 0],
  "+": ["pure", 2],
  "-": ["pure", 2],
  "×": ["pure", 2],
  "=": ["pure", 2],
  "≤": ["pure", 2],
  "<": ["pure", 2],
  pair: ["constructor", 2],
  π1: ["pure", 1],
  π2: ["pure", 1],
  inj1: ["constructor", 1],
  inj2: ["constructor", 1],
  case: ["impure", 3],
  ref: ["impure", 1],
  "!": ["impure", 1],
  ":=": ["impure", 2],
  fix: ["impure", 2],
  // Data types: `Cons`, `case t [Nil : t | Cons : t]`, `{ℓ = t; ℓ = t}`, `t.ℓ`
  construct: ["constructor", 1],
  match: ["impure", 1, "+"],
  make: ["constructor", 0, "+"],
  project: ["pure", 1],
  // Full records: `{ℓ = t; t}`, `{t with ℓ = t}`, `t.{ℓ}`
  fullRecord: ["constructor", 1, "+"],
  update: ["pure", 2],
  access: ["pure", 1],
  rapply: ["impure", 2],
  // Finite records: `⟨ℓ = t⟩`, `⟨t with ℓ = t⟩`, `⟨t without ℓ⟩`, `t.⟨ℓ⟩`
  finiteRecord: ["constructor", 0, "+"],
  extend: ["pure", 2],
  extendStrictly: ["pure", 2],
  remove: ["pure", 1],
  removeStrictly: ["pure", 1],
  select: ["pure", 1],
  // Variants and messages: `` `ℓ ``, ``[`ℓ : t | t]``, `[]`, `#ℓ`
  variant: ["constructor", 1],
  filter: ["impure", 3],
  emptyFilter: ["pure", 1],
  message: ["constructor", 1],
  send: ["impure", 2],
} as const satisfies Record<string, readonly [Role, number, "+"?]>;

export type ConstantName = keyof typeof table;

/** The book has a constant for each label, or for each set of labels: one family is one name. */
export interface Constant {
  readonly name: ConstantName;
  readonly labels: readonly string[];
}

export const roleOf = ({ name }: Constant): Role => table[name][0];

export function arityOf({ name, labels }: Constant): number {
  const entry = table[name];
  return entry[1] + (entry.length === 3 ? labels.length : 0);
}
