import type { Atom, Expression, Lambda } from "./tree.js";

/**
 * A variable, or the label of a join or loop, told from others by identity. An analysis keeps its
 * results in a table of its own, but for two that are consulted at every occurrence in every round:
 * the simplifier's substitution, and the census.
 */
export class Variable {
  readonly tag = "Variable";

  /** What the simplifier, or a copy, puts in its place. */
  replacement: Atom | undefined = undefined;
  /** What the simplifier bound it to. Other passes read this through `definitionOf`. */
  definition: Expression | undefined = undefined;
  /** The function that it names, as the last walk to pass its binding found it. */
  lambda: Lambda | undefined = undefined;

  /** The census that the fields below belong to. Only `analysis/census.ts` writes them. */
  readonly census: number = 0;
  /** All occurrences. */
  readonly uses: number = 0;
  /** Occurrences as a callee. */
  readonly calls: number = 0;
  /** Occurrences as the subject of a `Select` or a `Field`. */
  readonly projections: number = 0;
  /** How many functions enclose its binding, and its deepest use. */
  readonly depth: number = 0;
  readonly deepestUse: number = 0;
  /** Whether the program's outermost block binds it. */
  readonly isTopLevel: boolean = false;

  /** `name` is the programmer's, or empty for an intermediate value. */
  constructor(public name: string = "") {}
}
