/**
 * Generalisation by ranks, after Rémy. A variable's rank says which `let` frame binds it, and a
 * pool lists the variables of one frame. Leaving a frame takes time for its own pool alone.
 */
import type { Fuel } from "@knotml/source";
import { Vertex } from "../problem.js";
import type { Fresh } from "./unify.js";

/** The rank of a variable that a finished scheme quantifies. It is copied, and never unified. */
const generic = 2 ** 29;

export const isGeneric = (vertex: Vertex): boolean => vertex.rank === generic;

export class Pools {
  /** The pool at index 0 holds the variables that are bound at the outermost level. */
  private readonly pools: Vertex[][] = [[]];

  constructor(private readonly fuel: Fuel) {}

  /** S-Solve-Ex, with S-Ex-1 to S-Ex-4: a new variable belongs to the nearest frame. */
  readonly fresh: Fresh = (head, parts = []) => {
    this.fuel.spend();
    const structure = head === undefined ? undefined : { head, parts };
    const vertex = new Vertex(structure, this.pools.length - 1);
    this.pools[vertex.rank]?.push(vertex);
    return vertex;
  };

  /** S-Solve-Let */
  enter(): void {
    this.pools.push([]);
  }

  /** S-LetAll, and then S-Pop-Let. Gives the variables that stay in the scheme. */
  leave(): Vertex[] {
    const rank = this.pools.length - 1;
    const young = [...new Set(this.pools.pop()?.map((vertex) => vertex.find()))];
    this.lowerRanks(young);
    const quantified = young.filter((vertex) => vertex.rank === rank);
    for (const vertex of young) {
      if (vertex.rank === rank) vertex.rank = generic;
      else this.pools[vertex.rank]?.push(vertex);
    }
    return quantified;
  }

  get outermost(): readonly Vertex[] {
    return this.pools[0] ?? [];
  }

  /** Finds the variables that older ones determine (Lemma 10.6.7), and makes them as old. */
  private lowerRanks(young: readonly Vertex[]): void {
    const unvisited = new Set(young);
    const lower = (vertex: Vertex, bound: number): number => {
      this.fuel.spend();
      vertex.rank = Math.min(vertex.rank, bound); // A type determines its parts,
      if (unvisited.delete(vertex) && vertex.structure !== undefined) {
        const ranks = vertex.structure.parts.map((part) => lower(part.find(), vertex.rank));
        vertex.rank = Math.max(0, ...ranks); // and the parts together determine the type.
      }
      return vertex.rank;
    };
    // The oldest go first, so a vertex is first reached with the least bound that it will get.
    for (const vertex of young.toSorted((one, other) => one.rank - other.rank)) {
      lower(vertex, vertex.rank);
    }
  }

  /** S-Solve-Id: copies the generic part of a type, and shares the rest. */
  instantiate(root: Vertex, copies: Map<Vertex, Vertex>): Vertex {
    const vertex = root.find();
    if (!isGeneric(vertex)) return vertex;
    let copy = copies.get(vertex);
    if (copy !== undefined) return copy;
    copy = this.fresh();
    copies.set(vertex, copy);
    const { structure } = vertex;
    copy.structure = structure && {
      head: structure.head,
      parts: structure.parts.map((part) => this.instantiate(part, copies)),
    };
    return copy;
  }
}

/** S-Cycle: a vertex that dominates itself, on a path that stays among `vertices`. */
export function findCycle(vertices: readonly Vertex[]): Vertex | undefined {
  const unvisited = new Set(vertices.map((vertex) => vertex.find()));
  const path = new Set<Vertex>();
  const search = (vertex: Vertex): Vertex | undefined => {
    if (path.has(vertex)) return vertex;
    if (!unvisited.delete(vertex)) return undefined;
    path.add(vertex);
    for (const part of vertex.structure?.parts ?? []) {
      const found = search(part.find());
      if (found !== undefined) return found;
    }
    path.delete(vertex);
    return undefined;
  };
  for (const vertex of unvisited) {
    const found = search(vertex);
    if (found !== undefined) return found;
  }
  return undefined;
}
