/** Types under construction and their unification, for simple typing and region inference. */
import type { Fuel } from "@knotml/source";

/** A region variable or an effect variable: a node of a union-find structure. */
export class Atom {
  /** What an effect variable is known to include. */
  includes = new Set<Atom>();
  private parent: Atom | undefined;

  /** Only atoms without a `name` can be unified with others. */
  constructor(
    readonly sort: "region" | "effect",
    readonly name?: string,
  ) {}

  find(): Atom {
    if (this.parent === undefined) return this;
    this.parent = this.parent.find();
    return this.parent;
  }

  /** Fails if both have a name. */
  unify(other: Atom): boolean {
    const [first, second] = [this.find(), other.find()];
    if (first === second) return true;
    const [kept, merged] = second.name === undefined ? [first, second] : [second, first];
    if (merged.name !== undefined) return false;
    merged.parent = kept;
    for (const atom of merged.includes) kept.includes.add(atom);
    return true;
  }
}

/** The representatives of `atoms` and of all that they include, in the order met. */
export function closure(atoms: readonly Atom[], fuel: Fuel): Set<Atom> {
  const reached = new Set(atoms.map((atom) => atom.find()));
  for (const atom of reached) {
    for (const included of atom.includes) {
      fuel.spend();
      reached.add(included.find());
    }
  }
  return reached;
}

export interface Shape {
  /** `at` is a tagged value. An arrow's parts are its parameter and result. */
  readonly head:
    "variable" | "bool" | "int" | "unit" | "list" | "pair" | "sum" | "ref" | "arrow" | "at";
  readonly parts: readonly Shape[];
  readonly place?: Atom;
  readonly latent?: Atom;
  /** What a variable has been unified with. */
  link?: Shape;
}

export const newVariable = (): Shape => ({ head: "variable", parts: [] });

export function follow(shape: Shape): Shape {
  let current = shape;
  while (current.link !== undefined) current = current.link;
  return current;
}

/** Every node of a shape, from the root. */
export function nodesOf(shape: Shape, fuel: Fuel, nodes: Shape[] = []): Shape[] {
  fuel.spend();
  const node = follow(shape);
  nodes.push(node);
  for (const part of node.parts) nodesOf(part, fuel, nodes);
  return nodes;
}

/** The atoms that a shape holds directly, the parts' before the root's own. */
export function atomsOf(shape: Shape, fuel: Fuel): Atom[] {
  fuel.spend();
  const { parts, latent, place } = follow(shape);
  const own = [latent, place].filter((atom) => atom !== undefined);
  return [...parts.flatMap((part) => atomsOf(part, fuel)), ...own];
}

export function unify(first: Shape, second: Shape, fuel: Fuel): boolean {
  fuel.spend();
  const [left, right] = [follow(first), follow(second)];
  if (left === right) return true;
  if (left.head === "variable") {
    if (nodesOf(right, fuel).includes(left)) return false;
    left.link = right;
    return true;
  }
  if (right.head === "variable") return unify(right, left, fuel);
  if (left.head !== right.head) return false;
  if (left.place && right.place && !left.place.unify(right.place)) return false;
  if (left.latent && right.latent) left.latent.unify(right.latent);
  return left.parts.every((part, index) => unify(part, right.parts[index] ?? part, fuel));
}

/** A copy with some variables replaced, and with `copyAtom` applied to its places and effects. */
export function copyShape(
  shape: Shape,
  variables: ReadonlyMap<Shape, Shape>,
  copyAtom: (atom: Atom) => Atom,
  fuel: Fuel,
): Shape {
  fuel.spend();
  const node = follow(shape);
  if (node.head === "variable") return variables.get(node) ?? node;
  return {
    head: node.head,
    parts: node.parts.map((part) => copyShape(part, variables, copyAtom, fuel)),
    place: node.place && copyAtom(node.place),
    latent: node.latent && copyAtom(node.latent),
  };
}

/** Gives names such as ρ1, ρ2… in the order in which they are asked for. */
export class Namer<Key> {
  private readonly names = new Map<Key, string>();
  private count = 0;

  constructor(
    private readonly prefix: string,
    private readonly taken: ReadonlySet<string> = new Set(),
  ) {}

  nameOf(key: Key): string {
    let name = this.names.get(key);
    while (name === undefined || this.taken.has(name)) name = `${this.prefix}${++this.count}`;
    this.names.set(key, name);
    return name;
  }
}
