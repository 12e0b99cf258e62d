import type { Located, Span, Switch, SwitchPhrase } from "@knotml/source";
import type { Constraint, Scheme } from "./constraints.js";
import type { Term } from "./terms.js";
import type { Type } from "./types.js";

export type Phrase = Located &
  (
    | SwitchPhrase
    /** `val x = t`, `val rec x = t`, or just `t`. */
    | {
        readonly tag: "Value";
        readonly name?: string;
        readonly recursive?: boolean;
        readonly term: Term;
      }
    /** Runs a term without a look at its type. */
    | { readonly tag: "Unchecked"; readonly term: Term }
    | { readonly tag: "Assume"; readonly name: string; readonly scheme: Scheme }
    /** An abstract type constructor. */
    | { readonly tag: "Type"; readonly name: string; readonly parameters: readonly string[] }
    | { readonly tag: "Data"; readonly definitions: readonly DataType[] }
    | { readonly tag: "Solve"; readonly constraint: Constraint }
    | { readonly tag: "Kind"; readonly type: Type }
  );

/** D X̄ ≈ Σ(ℓᵢ : Tᵢ), a variant type, or D X̄ ≈ Π(ℓᵢ : Tᵢ), a record type (section 10.7). */
export interface DataType {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly shape: "Σ" | "Π";
  readonly components: readonly Component[];
  readonly span?: Span;
}

export interface Component {
  readonly label: string;
  readonly type: Type;
  readonly span?: Span;
}

export const switches: readonly Switch[] = [
  {
    name: "types",
    description: "whether a type may contain itself",
    values: ["finite", "recursive"],
  },
  {
    name: "restriction",
    description: "the value restriction, without which references are unsound",
    values: ["on", "off"],
  },
  {
    name: "solver",
    description: "union-find with ranks, or the book's rewrite rules",
    values: ["ranks", "rules"],
  },
];
