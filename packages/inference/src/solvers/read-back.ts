/** From a graph of types to text. What is cyclic, or large and shared, is named by an equation. */
import { Fuel } from "@knotml/source";
import { constraints, type Constraint, type Scheme } from "../syntax/constraints.js";
import { nameSupply, types, type Type } from "../syntax/types.js";
import { minimise, rowHead, type Shape } from "./minimise.js";
import type { Vertex } from "./problem.js";

/** Types with no more nodes than this in all are written as trees. */
const largestTrees = 200;
/** In larger ones, a part that has more nodes than this is written once. */
const largestRepeat = 10;

interface Reading {
  readonly types: readonly Type[];
  /** The new names: of variables, and of the parts that `equations` define. */
  readonly introduced: readonly string[];
  readonly equations: readonly (readonly [name: string, type: Type])[];
}

/** Reads types back, and gives a variable the same name in all of them. */
export class Reader {
  private readonly names: Map<Vertex, string>;
  private readonly freshName: () => string;

  /** `known` names some variables beforehand. No new name is one of those, or is `reserved`. */
  constructor(
    known: Iterable<readonly [Vertex, string]> = [],
    reserved: Iterable<string> = [],
    private readonly fuel = new Fuel(),
  ) {
    this.names = new Map(known);
    const taken = new Set([...this.names.values(), ...reserved]);
    this.freshName = nameSupply("X", (name) => taken.has(name), ["X", "Y", "Z"]);
  }

  nameOf(variable: Vertex): string {
    const vertex = variable.find();
    if (!this.names.has(vertex)) this.names.set(vertex, this.freshName());
    return this.names.get(vertex) as string;
  }

  /** The names of the variables that have been met, and not those of parts. */
  get variables(): Set<string> {
    return new Set(this.names.values());
  }

  /** Quantifies every variable that has no name yet. */
  generalise(root: Vertex): Scheme {
    const reading = this.read([root]);
    return schemeOf(reading, reading.introduced);
  }

  /** Quantifies only the names of parts, and so means one type. */
  monotype(root: Vertex): Scheme {
    const reading = this.read([root]);
    const defined = reading.equations.map(([name]) => name);
    return schemeOf(reading, defined);
  }

  /** ∃Ȳ.(X̄ = T̄), a solved form (Definition 10.2.18) but for the equations that name parts. */
  solvedForm(values: ReadonlyMap<string, Vertex>): Constraint {
    const free = [...values.keys()];
    const reading = this.read([...values.values()], free);
    const defined = new Set(reading.equations.map(([name]) => name));
    const own = free
      .map((name, index) => [name, reading.types[index] as Type] as const)
      .filter(
        ([name, type]) => !defined.has(name) && (type.tag !== "Variable" || type.name !== name),
      );
    return constraints.exists(reading.introduced, conjoin([...own, ...reading.equations]));
  }

  /** A root that needs a name takes the one that `rootNames` has for it. */
  private read(roots: readonly Vertex[], rootNames: readonly string[] = []): Reading {
    const shapes = minimise(roots, this.fuel);
    const needsName = partsToName(shapes);
    const preferred = new Map(shapes.map((shape, index) => [shape, rootNames[index]]));
    const partNames = new Map<Shape, string>();
    const introduced: string[] = [];
    const introduce = (name: string): string => {
      introduced.push(name);
      return name;
    };

    const refer = (shape: Shape): Type => {
      if (shape.head === undefined) {
        return types.variable(this.names.get(shape.vertex) ?? introduce(this.nameOf(shape.vertex)));
      }
      if (!needsName.has(shape)) return spell(shape);
      const name = partNames.get(shape) ?? preferred.get(shape) ?? introduce(this.freshName());
      partNames.set(shape, name);
      return types.variable(name);
    };
    const spell = (shape: Shape): Type => {
      if (shape.head === undefined) return refer(shape);
      const parts = shape.parts.map(refer);
      if (shape.head !== rowHead) return types.apply(shape.head, ...parts);
      const fields = shape.labels.map((label, index) => [label, parts[index] as Type] as const);
      return types.row(fields, parts.at(-1) as Type);
    };

    const rootTypes = shapes.map(spell);
    const equations: [string, Type][] = [];
    // Spelling one part may name more, which this loop then reaches.
    for (const [shape, name] of partNames) equations.push([name, spell(shape)]);
    return { types: rootTypes, introduced, equations };
  }
}

const conjoin = (equations: Reading["equations"]): Constraint =>
  constraints.and(equations.map(([name, type]) => constraints.equal(types.variable(name), type)));

const schemeOf = (reading: Reading, variables: readonly string[]): Scheme =>
  constraints.scheme(variables, reading.types[0] as Type, conjoin(reading.equations));

/** A shape on each cycle; and, if the trees are large, the large shapes that they repeat. */
function partsToName(roots: readonly Shape[]): Set<Shape> {
  const sizes = new Map<Shape, number | "being measured">();
  const [cyclic, repeated] = [new Set<Shape>(), new Set<Shape>()];
  const measure = (shape: Shape): number => {
    const known = sizes.get(shape);
    if (known === "being measured") {
      cyclic.add(shape);
      return 1;
    }
    if (known !== undefined) {
      if (known > largestRepeat) repeated.add(shape);
      return known;
    }
    sizes.set(shape, "being measured");
    const size = shape.parts.reduce((sum, part) => sum + measure(part), 1);
    sizes.set(shape, size);
    return size;
  };
  const total = roots.reduce((sum, root) => sum + measure(root), 0);
  return total > largestTrees ? new Set([...cyclic, ...repeated]) : cyclic;
}
