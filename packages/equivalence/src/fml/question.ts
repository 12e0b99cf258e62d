/** What the prover and the search are asked, and how far they may go. */
import type { Fuel } from "@knotml/source";
import type { Term } from "./language/terms.js";
import { sameType, type Type } from "./language/types.js";
import {
  typeFrom,
  type Definitions,
  type Package,
  type Pair,
  type Value,
} from "./machine/values.js";

export interface Bounds {
  /** How many contexts the search tries. */
  readonly contexts: number;
  /** How many operations one context may apply. */
  readonly depth: number;
  /** How many steps a proof may take, and a search. One operation gets a hundredth. */
  readonly steps: number;
}

export const defaultBounds: Bounds = { contexts: 1000, depth: 128, steps: 1_000_000 };

/** A relation between two representations: the pairs for which `predicate` gives `true`. */
export interface Relation {
  readonly types: Pair<Type>;
  readonly predicate: Value;
  /** All those pairs, if they were given as a table. */
  readonly rows?: readonly Pair[];
}

export interface Question {
  /** Closed by `definitions`, and A-normal. */
  readonly terms: Pair<Term>;
  readonly type: Type;
  readonly definitions: Definitions;
  readonly relations: readonly Relation[];
  readonly bounds: Bounds;
}

/** The first of `relations` that is between the types which two packages hide. */
export function relationFor(
  packages: Pair<Package>,
  relations: readonly Relation[],
  fuel: Fuel,
): Relation | undefined {
  const hides = (side: keyof Pair, { types }: Relation): boolean =>
    sameType(types[side], typeFrom(packages[side].witness, fuel), fuel);
  return relations.find((relation) => hides("left", relation) && hides("right", relation));
}

export function mapPair<From, To>(
  pair: Pair<From>,
  change: (each: From, side: keyof Pair) => To,
): Pair<To> {
  return { left: change(pair.left, "left"), right: change(pair.right, "right") };
}

export const both = <Side>(each: Side): Pair<Side> => ({ left: each, right: each });
