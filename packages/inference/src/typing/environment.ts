import { NameMap, Store } from "@knotml/source";
import { constraints, type Scheme } from "../syntax/constraints.js";
import type { DataType } from "../syntax/phrases.js";
import { terms, type Term } from "../syntax/terms.js";
import { types } from "../syntax/types.js";

/** What the switches choose. */
export interface Settings {
  readonly types: "finite" | "recursive";
  readonly restriction: "on" | "off";
  readonly solver: "ranks" | "rules";
}

/** What earlier phrases left. */
export interface Environment {
  readonly settings: Settings;
  /** How many arguments each declared type constructor takes. */
  readonly arities: NameMap<number>;
  /** The data type of each data constructor and each record label. */
  readonly owners: NameMap<DataType>;
  /** Γ. The free variables of its schemes are *weak*: each is one type, which may be unknown. */
  readonly schemes: NameMap<Scheme>;
  /** What later phrases have found the weak variables to be. */
  readonly weak: NameMap<Scheme>;
  readonly weakCount: number;
  /** An assumed variable has no value. */
  readonly values: NameMap<Term | undefined>;
  readonly store: Store<Term>;
}

const { constant, lambda, variable } = terms;

const endomorphism = (name: string): Scheme =>
  constraints.scheme([], types.arrow([types.apply(name)], types.apply(name)));

/** The book's examples assume `not` and `succ`. */
export const initialEnvironment: Environment = {
  settings: { types: "finite", restriction: "on", solver: "ranks" },
  arities: NameMap.of(),
  owners: NameMap.of(),
  schemes: NameMap.of([
    ["not", endomorphism("bool")],
    ["succ", endomorphism("int")],
  ]),
  weak: NameMap.of(),
  weakCount: 0,
  values: NameMap.of([
    ["not", lambda("b", terms.if(variable("b"), constant("false"), constant("true")))],
    ["succ", lambda("n", constant("+", [variable("n"), terms.integer(1)]))],
  ]),
  store: Store.empty(),
};
