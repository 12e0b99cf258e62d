/** What the two solvers take and give. They have nothing else in common. */
import type { Constraint, Place, Scheme } from "../syntax/constraints.js";

/** The constraint `∃free. let given in constraint`, which is well kinded. */
export interface Problem {
  readonly constraint: Constraint;
  /** The type variables whose values are wanted. */
  readonly free: readonly string[];
  /**
   * A scheme for each free program identifier. Its constraint is made of equations, and no binder
   * of `constraint` has the name of one of its free variables.
   */
  readonly given: ReadonlyMap<string, Scheme>;
  /** Whether types are regular trees. If not they are finite, and a cycle is a failure. */
  readonly recursive: boolean;
}

export type Outcome =
  /** The most general solution: a vertex for each of the free variables. */
  { readonly ok: true; readonly values: ReadonlyMap<string, Vertex> } | { readonly ok: false };

/** Why a constraint is false. */
export type Failure = { readonly place?: Place } & (
  | {
      readonly tag: "Clash";
      readonly left: Vertex;
      readonly right: Vertex;
      readonly label?: string;
    }
  | { readonly tag: "Cycle"; readonly vertex: Vertex }
);

/** A small term: a constructor, applied to variables. */
export interface SmallTerm {
  readonly head: string;
  readonly parts: readonly Vertex[];
}

/**
 * A type variable, in a graph of types. Variables that are known to be equal form a class, which
 * is a standard multi-equation. Only the fields of its representative count.
 */
export class Vertex {
  private parent: Vertex | undefined = undefined;
  private weight = 1;

  constructor(
    /** The class's one member that is not a variable, if it has one. */
    public structure: SmallTerm | undefined,
    /** How many `let` frames lie around the binder of the class's oldest variable. */
    public rank = 0,
  ) {}

  /** The representative of the class. Union by weight keeps this recursion shallow. */
  find(): Vertex {
    if (this.parent === undefined) return this;
    this.parent = this.parent.find();
    return this.parent;
  }

  /** Joins the classes of two representatives, and returns the new one. */
  union(other: Vertex): Vertex {
    if (this.weight < other.weight) return other.union(this);
    other.parent = this;
    this.weight += other.weight;
    return this;
  }
}

/** The representatives of the classes that `roots` dominate, each before its parts. */
export function verticesUnder(
  roots: readonly Vertex[],
  enters: (vertex: Vertex) => boolean = () => true,
): Set<Vertex> {
  const found = new Set<Vertex>();
  const pending = roots.toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const vertex = next.find();
    if (found.has(vertex) || !enters(vertex)) continue;
    found.add(vertex);
    pending.push(...(vertex.structure?.parts.toReversed() ?? []));
  }
  return found;
}

export const isUnknown = (vertex: Vertex): boolean => vertex.find().structure === undefined;
