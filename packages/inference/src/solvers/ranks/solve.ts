/**
 * The efficient solver of section 10.6. The stack of Figure 10-11 is the stack of calls, and its
 * unification constraint is a graph of `Vertex` objects.
 */
import { unreachable, type Fuel } from "@knotml/source";
import type { Constraint, Place, Scheme } from "../../syntax/constraints.js";
import { Scope } from "../../syntax/scope.js";
import type { Type } from "../../syntax/types.js";
import { isUnknown, verticesUnder, type Failure, type Problem, type Vertex } from "../problem.js";
import { findCycle, isGeneric, Pools } from "./generalise.js";
import { unify } from "./unify.js";

/** A most general solution. Its last two parts are empty unless the solver `elaborates`. */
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

interface Options {
  /** The demand of a place that this refuses is taken to be `true`. */
  readonly heeds?: (place: Place) => boolean;
  /** Whether to keep what an explicitly typed term is made from. */
  readonly elaborates?: boolean;
}

export function solveByRanks(problem: Problem, fuel: Fuel, options: Options = {}): RankedOutcome {
  return new Solver(problem, fuel, options).run();
}

/** The scheme of an environment frame: a type, of which the generic part is quantified. */
interface Generalised {
  readonly root: Vertex;
  readonly quantified: readonly Vertex[];
}

class Solver {
  private readonly pools: Pools;
  private readonly variables = new Scope<Vertex>();
  private readonly identifiers = new Scope<Generalised>();
  private readonly bound?: Map<string, Vertex>;
  private readonly witnesses?: Map<Constraint | Scheme, readonly Vertex[]>;

  constructor(
    private readonly problem: Problem,
    private readonly fuel: Fuel,
    private readonly options: Options,
  ) {
    this.pools = new Pools(fuel);
    if (options.elaborates) [this.bound, this.witnesses] = [new Map(), new Map()];
  }

  run(): RankedOutcome {
    const { problem, bound = new Map(), witnesses = new Map() } = this;
    const values = new Map<string, Vertex>();
    const failure =
      this.bind(problem.free, values, () => this.solve(problem.constraint)) ??
      this.checkFinite(this.pools.outermost);
    return failure ? { ok: false, failure } : { ok: true, values, bound, witnesses };
  }

  /** Adds a constraint to what is known, or says why it cannot. */
  private solve(constraint: Constraint): Failure | undefined {
    this.fuel.spend();
    switch (constraint.tag) {
      case "And": // S-Solve-And, S-Pop-And
        for (const part of constraint.parts) {
          const failure = this.solve(part);
          if (failure) return failure;
        }
        return undefined;
      case "Equal": // S-Solve-Eq
        return this.equate(constraint.members.map((member) => this.name(member)));
      case "Exists": // S-Solve-Ex
        return this.bind(constraint.variables, this.bound, () => this.solve(constraint.body));
      case "Let":
        return this.solveLet(constraint);
      case "Instance":
        return this.solveInstance(constraint);
      case "At": {
        const { place, body } = constraint;
        const failure = this.options.heeds?.(place) === false ? undefined : this.solve(body);
        return failure && { place, ...failure };
      }
      case "Typing":
        throw new Error("a constraint is generated before it is solved");
      default:
        return unreachable(constraint);
    }
  }

  /** S-Solve-Let and S-Name-2, and later S-Pop-Let and S-Pop-Env. */
  private solveLet({ name, scheme, body }: Constraint & { tag: "Let" }): Failure | undefined {
    this.pools.enter();
    const [root, inner] = this.bind(scheme.variables, this.bound, () => {
      return [this.name(scheme.body), this.solve(scheme.constraint)] as const;
    });
    const failure = inner ?? this.checkFinite(this.pools.leave());
    if (failure) return failure;
    const quantified = [...verticesUnder([root], isGeneric)].filter(isUnknown);
    this.witnesses?.set(scheme, quantified);
    const generalised = (): Generalised => ({ root, quantified });
    return this.identifiers.within([name], generalised, () => this.solve(body));
  }

  /** S-Solve-Id */
  private solveInstance(constraint: Constraint & { tag: "Instance" }): Failure | undefined {
    const { subject } = constraint;
    const wanted = this.name(constraint.type);
    if (typeof subject !== "string") return this.solveWritten(constraint, subject, wanted);
    const local = this.identifiers.get(subject);
    if (local === undefined) {
      return this.solveWritten(constraint, this.problem.given.get(subject) as Scheme, wanted);
    }
    const copies = new Map<Vertex, Vertex>();
    const instance = this.pools.instantiate(local.root, copies);
    const witnesses = local.quantified.map((variable) => copies.get(variable) as Vertex);
    this.witnesses?.set(constraint, witnesses);
    return this.equate([instance, wanted]);
  }

  /** ∀X̄[C].T ⪯ T′ is ∃X̄.(C ∧ T = T′) (Definition 10.2.3). */
  private solveWritten(
    constraint: Constraint,
    scheme: Scheme,
    wanted: Vertex,
  ): Failure | undefined {
    const variables = new Map<string, Vertex>();
    return this.bind(scheme.variables, variables, () => {
      const failure = this.solve(scheme.constraint);
      this.witnesses?.set(constraint, [...variables.values()].filter(isUnknown));
      return failure ?? this.equate([this.name(scheme.body), wanted]);
    });
  }

  private equate([first, ...others]: readonly Vertex[]): Failure | undefined {
    for (const other of others) {
      const failure = unify(first as Vertex, other, this.pools.fresh, this.fuel);
      if (failure) return failure;
    }
    return undefined;
  }

  /** S-Name-1, at every part: a variable that stands for a type. */
  private name(type: Type): Vertex {
    if (type.tag === "Variable") return this.variables.get(type.name) as Vertex;
    const parts = type.parts.map((part) => this.name(part));
    return this.pools.fresh(type.head, parts);
  }

  /** Runs `action` with a fresh variable for each name, and enters those in `record`. */
  private bind<Result>(
    names: readonly string[],
    record: Map<string, Vertex> | undefined,
    action: () => Result,
  ): Result {
    const fresh = (name: string): Vertex => {
      const vertex = this.pools.fresh();
      record?.set(name, vertex);
      return vertex;
    };
    return this.variables.within(names, fresh, action);
  }

  /** All of a cycle has one rank, and so it is found when that rank's pool is closed. */
  private checkFinite(vertices: readonly Vertex[]): Failure | undefined {
    const vertex = this.problem.recursive ? undefined : findCycle(vertices);
    return vertex && { tag: "Cycle", vertex };
  }
}
