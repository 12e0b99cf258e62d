/** Free variables, substitution and α-equivalence, for any syntax whose variables are names. */
import type { Fuel } from "./fuel.js";

/** `base`, with as many primes as it needs to differ from every name that is taken. */
export function freshName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  while (isTaken(name)) name += "'";
  return name;
}

/** What replaces each of some variables. A `Map` is one. */
export interface Substitution<Replacement> {
  get(name: string): Replacement | undefined;
}

/** Where a syntax binds its variables. Each function looks at one node, and does not recurse. */
export interface Scoping<Node> {
  /** A copy of `node` around `change` of each part. `bound` lists what the node binds in it. */
  mapParts(node: Node, change: (part: Node, bound: readonly string[]) => Node): Node;
  /** A copy of a binder with other names for what it binds. Its parts stay as they are. */
  renameBound(node: Node, rename: (name: string) => string): Node;
}

/** A syntax with one sort of variable, which is a node. */
export interface SimpleSyntax<Node> extends Scoping<Node> {
  /** The name of a node that is a variable. */
  nameOf(node: Node): string | undefined;
  variable(name: string): Node;
}

/** A syntax in which any node may use variables, as a type holds regions or qualifiers. */
export interface Syntax<Node, Replacement> extends Scoping<Node> {
  /** The variables that this node uses, apart from those in its parts. */
  uses(node: Node): readonly string[];
  /** The node with those variables replaced. Its parts have been dealt with. */
  replaceUses(node: Node, substitution: Substitution<Replacement>): Node;
  /** The replacement that renames a variable to `name`. */
  variable(name: string): Replacement;
  freeIn(replacement: Replacement): Iterable<string>;
}

/** The free variables of a tree that is looked at once, in the order of their first use. */
export function freeVariablesOf<Node>(
  root: Node,
  mapParts: Scoping<Node>["mapParts"],
  uses: (node: Node) => Iterable<string>,
): Set<string> {
  const found = new Set<string>();
  const binders = new Map<string, number>();
  const visit = (node: Node, bound: readonly string[]): Node => {
    for (const name of bound) binders.set(name, (binders.get(name) ?? 0) + 1);
    for (const name of uses(node)) if (!binders.get(name)) found.add(name);
    mapParts(node, visit);
    for (const name of bound) binders.set(name, (binders.get(name) ?? 0) - 1);
    return node;
  };
  visit(root, []);
  return found;
}

/** The operations on a syntax with binders. Trees must not be changed once they have been seen. */
export class Binders<Node extends object, Replacement = Node> {
  private readonly knownFree = new WeakMap<Node, ReadonlySet<string>>();

  constructor(private readonly syntax: Syntax<Node, Replacement>) {}

  /** The binders of a syntax with one sort of variable. */
  static simple<Node extends object>(syntax: SimpleSyntax<Node>): Binders<Node> {
    const binders: Binders<Node> = new Binders<Node>({
      ...syntax,
      uses(node) {
        const name = syntax.nameOf(node);
        return name === undefined ? [] : [name];
      },
      replaceUses(node, substitution) {
        const name = syntax.nameOf(node);
        return name === undefined ? node : (substitution.get(name) ?? node);
      },
      freeIn: (replacement) => binders.free(replacement),
    });
    return binders;
  }

  /** The immediate parts of a node, each with the variables that the node binds in it. */
  parts(node: Node): [part: Node, bound: readonly string[]][] {
    const parts: [Node, readonly string[]][] = [];
    this.syntax.mapParts(node, (part, bound) => {
      parts.push([part, bound]);
      return part;
    });
    return parts;
  }

  /** The free variables, in the order of their first use. A shared part is visited once. */
  free(node: Node): ReadonlySet<string> {
    const known = this.knownFree.get(node);
    if (known !== undefined) return known;
    const found = new Set(this.syntax.uses(node));
    for (const [part, bound] of this.parts(node)) {
      for (const name of this.free(part)) if (!bound.includes(name)) found.add(name);
    }
    this.knownFree.set(node, found);
    return found;
  }

  /**
   * Replaces free variables, all at once. A binder that would capture a variable gains primes.
   * A part in which nothing is replaced is shared, not copied.
   */
  substitute(node: Node, substitution: Substitution<Replacement>, fuel?: Fuel): Node {
    const needed = restrict(substitution, this.free(node));
    if (needed.size === 0) return node;
    fuel?.spend();
    const renaming = this.avoidCapture(node, needed);
    const rebuilt = this.syntax.mapParts(node, (part, bound) => {
      const inner = new Map(needed);
      for (const name of bound) {
        inner.delete(name);
        const fresh = renaming.get(name);
        if (fresh !== undefined) inner.set(name, this.syntax.variable(fresh));
      }
      return this.substitute(part, inner, fuel);
    });
    const rename = (name: string): string => renaming.get(name) ?? name;
    const renamed = renaming.size === 0 ? rebuilt : this.syntax.renameBound(rebuilt, rename);
    return this.syntax.replaceUses(renamed, needed);
  }

  /**
   * Whether two trees differ only in the names of their bound variables. `agree` compares two
   * nodes apart from their parts and the variables that they bind or use: often, just their tags.
   */
  alphaEqual(
    left: Node,
    right: Node,
    agree: (left: Node, right: Node) => boolean,
    fuel?: Fuel,
  ): boolean {
    const leftBound: string[] = [];
    const rightBound: string[] = [];
    const sameVariable = (first: string, second: string): boolean => {
      const index = leftBound.lastIndexOf(first);
      return index === rightBound.lastIndexOf(second) && (index >= 0 || first === second);
    };
    const equal = (first: Node, second: Node): boolean => {
      fuel?.spend();
      if (first === second && leftBound.length === 0) return true;
      if (!agree(first, second)) return false;
      if (!pairwise(this.syntax.uses(first), this.syntax.uses(second), sameVariable)) return false;
      return pairwise(this.parts(first), this.parts(second), ([part, bound], [other, names]) => {
        const depth = leftBound.length;
        leftBound.push(...bound);
        rightBound.push(...names);
        const holds = bound.length === names.length && equal(part, other);
        leftBound.length = rightBound.length = depth;
        return holds;
      });
    };
    return equal(left, right);
  }

  /** A new name for each variable of the binder `node` that would capture an incoming one. */
  private avoidCapture(
    node: Node,
    substitution: ReadonlyMap<string, Replacement>,
  ): Map<string, string> {
    const renaming = new Map<string, string>();
    const parts = this.parts(node);
    const allBound = parts.flatMap(([, bound]) => bound);
    if (allBound.length === 0) return renaming;
    const incoming = new Set([...substitution.values()].flatMap((r) => [...this.syntax.freeIn(r)]));
    const isTaken = (name: string): boolean =>
      incoming.has(name) ||
      allBound.includes(name) ||
      [...renaming.values()].includes(name) ||
      parts.some(([part]) => this.free(part).has(name));
    for (const name of new Set(allBound)) {
      if (incoming.has(name)) renaming.set(name, freshName(name, isTaken));
    }
    return renaming;
  }
}

/** The part of a substitution that is about `variables`. */
function restrict<Entry>(
  substitution: Substitution<Entry>,
  variables: ReadonlySet<string>,
): Map<string, Entry> {
  const kept = new Map<string, Entry>();
  for (const name of variables) {
    const entry = substitution.get(name);
    if (entry !== undefined) kept.set(name, entry);
  }
  return kept;
}

function pairwise<Item>(
  left: readonly Item[],
  right: readonly Item[],
  holds: (left: Item, right: Item) => boolean,
): boolean {
  return left.length === right.length && left.every((item, i) => holds(item, right[i] as Item));
}
