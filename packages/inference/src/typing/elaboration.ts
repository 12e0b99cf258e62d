/** A solution, told in terms of the term whose constraint it solves. */
import { Fuel, type Doc } from "@knotml/source";
import type { Problem, Vertex } from "../solvers/problem.js";
import { solveByRanks, type Solution } from "../solvers/ranks/solve.js";
import { Reader } from "../solvers/read-back.js";
import type { Constraint, Place, Scheme } from "../syntax/constraints.js";
import type { TypeVariable } from "../syntax/types.js";
import { printScheme } from "../text/print-constraints.js";
import type { Generated } from "./generate.js";

export interface Subject {
  readonly generated: Generated;
  readonly problem: Problem;
  weakNames(values: ReadonlyMap<string, Vertex>): Map<Vertex, string>;
}

export class Elaboration {
  private readonly solution: Solution;
  private readonly reader: Reader;
  private readonly texts = new Map<Vertex, Doc>();
  /** What the scheme of the whole term quantifies. */
  readonly quantified: readonly string[];

  /** The demands of the places that it `heeds` must be true together. */
  constructor({ generated, problem, weakNames }: Subject, heeds?: (place: Place) => boolean) {
    const outcome = solveByRanks(problem, new Fuel(), { heeds, elaborates: true });
    if (!outcome.ok) throw new Error("only a true constraint can be elaborated");
    this.solution = outcome;
    this.reader = new Reader(weakNames(outcome.values));
    // Reading the whole type first gives its variables the names that the answer has.
    const { variables } = this.reader.generalise(this.vertexOf(generated.type));
    const unknowns = this.reader.variables;
    this.quantified = variables.filter((name) => unknowns.has(name));
  }

  vertexOf({ name }: TypeVariable): Vertex {
    const { values, bound } = this.solution;
    return (values.get(name) ?? (bound.get(name) as Vertex)).find();
  }

  nameOf(variable: Vertex): string {
    return this.reader.nameOf(variable);
  }

  typeOf(variable: TypeVariable): Doc {
    return this.show(this.vertexOf(variable));
  }

  /** The variables that a `let` generalises. */
  quantifiersOf(binding: Scheme): string[] {
    return (this.solution.witnesses.get(binding) ?? []).map((each) => this.nameOf(each));
  }

  schemeOf(binding: Scheme): Doc {
    const type = this.reader.monotype(this.vertexOf(binding.body as TypeVariable));
    return printScheme({ ...type, variables: [...this.quantifiersOf(binding), ...type.variables] });
  }

  /** The types that `x ⪯ T` puts for the quantified variables of x. */
  argumentsOf(instance: Constraint): Doc[] {
    return (this.solution.witnesses.get(instance) ?? []).map((each) => this.show(each.find()));
  }

  private show(vertex: Vertex): Doc {
    if (!this.texts.has(vertex)) this.texts.set(vertex, printScheme(this.reader.monotype(vertex)));
    return this.texts.get(vertex) as Doc;
  }
}
