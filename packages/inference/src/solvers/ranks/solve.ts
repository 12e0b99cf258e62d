/**
 * The efficient solver of section 10.6. The stack of Figure 10-11 is the stack of calls, and its
 * unification constraint is a graph of `Vertex` objects.
 */
import { NameMap, unreachable, type Fuel } from "@knotml/source";
import type { Constraint, Place, Scheme } from "../../syntax/constraints.js";
import type { Type } from "../../syntax/types.js";
import { isUnknown, verticesUnder, type Failure, type Problem, type Vertex } from "../problem.js";
import { findCycle, isGeneric, Pools } from "./generalise.js";
import { unify } from "./unify.js";

/** A most general solution, and the witnesses from which an explicitly typed term is made. */
export interface Solution {
  readonly ok: true;
  /** Each free variable of the problem. */
  readonly values: ReadonlyMap<string, Vertex>;
  /** Each variable that `∃` or `let` binds. Of two with one name, the later counts. */
  readonly bound: ReadonlyMap<string, Vertex>;
  /** What the scheme of each `let` quantifies, and what each `⪯` puts for those variables. */
  readonly witnesses: ReadonlyMap<Constraint | Scheme, readonly Vertex[]>;
}

export type RankedOutcome = Solution | { readonly ok: false; readonly failure: Failure };

/** Solves a problem, with `true` for the demand of any place that `heeds` refuses. */
export function solveByRanks(
  problem: Problem,
  fuel: Fuel,
  heeds: (place: Place) => boolean = () => true,
): RankedOutcome {
  return new Solver(problem, fuel, heeds).run();
}

/** The scheme of an environment frame: a type, of which the generic part is quantified. */
interface Generalised {
  readonly root: Vertex;
  readonly quantified: readonly Vertex[];
}

interface Scope {
  readonly variables: NameMap<Vertex>;
  readonly identifiers: NameMap<Generalised>;
}

class Solver {
  private readonly pools: Pools;
  private readonly values: Map<string, Vertex>;
  private readonly outermost: Scope;
  private readonly bound = new Map<string, Vertex>();
  private readonly witnesses = new Map<Constraint | Scheme, readonly Vertex[]>();

  constructor(
    private readonly problem: Problem,
    private readonly fuel: Fuel,
    private readonly heeds: (place: Place) => boolean,
  ) {
    this.pools = new Pools(fuel);
    this.values = new Map(problem.free.map((name) => [name, this.pools.fresh()]));
    this.outermost = { variables: NameMap.of(this.values), identifiers: NameMap.of() };
  }

  run(): RankedOutcome {
    const { values, bound, witnesses } = this;
    const failure =
      this.solve(this.problem.constraint, this.outermost) ?? this.checkFinite(this.pools.outermost);
    return failure ? { ok: false, failure } : { ok: true, values, bound, witnesses };
  }

  /** Adds a constraint to what is known, or says why it cannot. */
  private solve(constraint: Constraint, scope: Scope): Failure | undefined {
    this.fuel.spend();
    switch (constraint.tag) {
      case "And": // S-Solve-And, S-Pop-And
        for (const part of constraint.parts) {
          const failure = this.solve(part, scope);
          if (failure) return failure;
        }
        return undefined;
      case "Equal": // S-Solve-Eq
        return this.equate(constraint.members.map((member) => this.name(member, scope)));
      case "Exists": // S-Solve-Ex
        return this.solve(constraint.body, this.bind(constraint.variables, scope, this.bound));
      case "Let":
        return this.solveLet(constraint, scope);
      case "Instance":
        return this.solveInstance(constraint, scope);
      case "At": {
        const { place, body } = constraint;
        const failure = this.heeds(place) ? this.solve(body, scope) : undefined;
        return failure && { place, ...failure };
      }
      case "Typing":
        throw new Error("a constraint is generated before it is solved");
      default:
        return unreachable(constraint);
    }
  }

  /** S-Solve-Let, and later S-Pop-Let and S-Pop-Env. */
  private solveLet(constraint: Constraint & { tag: "Let" }, scope: Scope): Failure | undefined {
    const { name, scheme, body } = constraint;
    this.pools.enter();
    const inner = this.bind(scheme.variables, scope, this.bound);
    const root = this.name(scheme.body, inner); // S-Name-2
    const failure = this.solve(scheme.constraint, inner) ?? this.checkFinite(this.pools.leave());
    if (failure) return failure;
    const quantified = [...verticesUnder([root], isGeneric)].filter(isUnknown);
    this.witnesses.set(scheme, quantified);
    const identifiers = scope.identifiers.set(name, { root, quantified });
    return this.solve(body, { ...scope, identifiers });
  }

  /** S-Solve-Id */
  private solveInstance(
    constraint: Constraint & { tag: "Instance" },
    scope: Scope,
  ): Failure | undefined {
    const { subject } = constraint;
    const wanted = this.name(constraint.type, scope);
    if (typeof subject !== "string") return this.solveWritten(constraint, subject, scope, wanted);
    const local = scope.identifiers.get(subject);
    if (local === undefined) {
      const given = this.problem.given.get(subject) as Scheme;
      return this.solveWritten(constraint, given, this.outermost, wanted);
    }
    const copies = new Map<Vertex, Vertex>();
    const instance = this.pools.instantiate(local.root, copies);
    const witnesses = local.quantified.map((variable) => copies.get(variable) as Vertex);
    this.witnesses.set(constraint, witnesses);
    return this.equate([instance, wanted]);
  }

  /** ∀X̄[C].T ⪯ T′ is ∃X̄.(C ∧ T = T′) (Definition 10.2.3). */
  private solveWritten(
    constraint: Constraint,
    scheme: Scheme,
    scope: Scope,
    wanted: Vertex,
  ): Failure | undefined {
    const variables = new Map<string, Vertex>();
    const inner = this.bind(scheme.variables, scope, variables);
    const failure = this.solve(scheme.constraint, inner);
    this.witnesses.set(constraint, [...variables.values()].filter(isUnknown));
    return failure ?? this.equate([this.name(scheme.body, inner), wanted]);
  }

  private equate([first, ...others]: readonly Vertex[]): Failure | undefined {
    for (const other of others) {
      const failure = unify(first as Vertex, other, this.pools.fresh, this.fuel);
      if (failure) return failure;
    }
    return undefined;
  }

  /** S-Name-1, at every part: a variable that stands for a type. */
  private name(type: Type, scope: Scope): Vertex {
    if (type.tag === "Variable") return scope.variables.get(type.name) as Vertex;
    const parts = type.parts.map((part) => this.name(part, scope));
    return this.pools.fresh(type.head, parts);
  }

  private bind(names: readonly string[], scope: Scope, record: Map<string, Vertex>): Scope {
    let { variables } = scope;
    for (const name of names) {
      const vertex = this.pools.fresh();
      variables = variables.set(name, vertex);
      record.set(name, vertex);
    }
    return { ...scope, variables };
  }

  /** All of a cycle has one rank, and so it is found when that rank's pool is closed. */
  private checkFinite(vertices: readonly Vertex[]): Failure | undefined {
    const vertex = this.problem.recursive ? undefined : findCycle(vertices);
    return vertex && { tag: "Cycle", vertex };
  }
}
