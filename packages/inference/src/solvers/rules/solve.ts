/**
 * The solver of Figure 10-11, rule for rule. It is written to be read and watched: each step looks
 * at the whole state again. The rules are nondeterministic, and any order gives the same answer.
 */
import type { Fuel } from "@knotml/source";
import { constraints, isTrue, type Scheme } from "../../syntax/constraints.js";
import { Survey } from "../../syntax/survey.js";
import { nameSupply, types, type Type } from "../../syntax/types.js";
import { Vertex, type Outcome, type Problem } from "../problem.js";
import { renameBinders } from "./rename.js";
import { letMoves } from "./simplify.js";
import {
  bindIn,
  namesIn,
  structuresOf,
  variablesOf,
  type Frame,
  type Move,
  type MultiEquation,
  type SolverState,
} from "./state.js";
import { isCyclic, unifierMoves } from "./unifier.js";

/** A state with the rule that led to it. The first has the rule `start`. */
export interface SolverStep {
  readonly rule: string;
  readonly state: SolverState | false;
}

/** Picks one of the `count` moves that apply, by its index. */
export type Strategy = (count: number) => number;

/** Without a strategy, unification is finished before the solver goes on. */
export function rewrite(problem: Problem, fuel: Fuel, choose?: Strategy): Generator<SolverStep> {
  return new Rewriter(problem, fuel).run(choose);
}

export function solveByRules(problem: Problem, steps: Iterable<SolverStep>): Outcome {
  let last: SolverState | false = false;
  for (const { state } of steps) last = state;
  return last ? { ok: true, values: graphOf(last.equations, problem.free) } : { ok: false };
}

class Rewriter {
  private readonly freshName: () => string;
  /** The variables that the rule at work has made. */
  private made: string[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly fuel: Fuel,
  ) {
    const { names } = new Survey(problem.constraint);
    this.freshName = nameSupply("Y", (name) => names.has(name) || problem.free.includes(name));
  }

  *run(choose: Strategy | undefined): Generator<SolverStep> {
    let state = this.firstState();
    yield { rule: "start", state };
    for (;;) {
      const moves = this.moves(state);
      const move = choose ? pick([...moves], choose) : moves.next().value;
      if (move === undefined) return;
      this.made = [];
      const next = move.apply();
      if (next === false) return yield { rule: move.rule, state: false };
      state = { ...next, stack: bindIn(next.stack, this.made) };
      for (const members of state.equations) members.forEach(() => this.fuel.spend());
      yield { rule: move.rule, state };
    }
  }

  /** A binder keeps its name, unless another has taken it. */
  private firstState(): SolverState {
    const taken = new Set(this.problem.free);
    const goal = renameBinders(this.problem.constraint, (name) => {
      if (taken.has(name)) return this.freshName();
      taken.add(name);
      return name;
    });
    return { stack: [], equations: [], goal };
  }

  private readonly fresh = (): Type => {
    const name = this.freshName();
    this.made.push(name);
    return types.variable(name);
  };

  private *moves(state: SolverState): Generator<Move<SolverState>, undefined> {
    let isStandard = true;
    for (const move of unifierMoves(state.equations, this.fresh)) {
      isStandard = false;
      yield { rule: move.rule, apply: () => withEquations(state, move.apply()) }; // S-Unify
    }
    const frame = state.stack.at(-1);
    if (isStandard && !this.problem.recursive && isCyclic(state.equations)) {
      yield { rule: "S-Cycle", apply: () => false };
    } else if (!isTrue(state.goal)) {
      yield this.forward(state);
    } else if (frame?.tag === "Let") {
      if (isStandard) yield* letMoves(state, frame, this.fresh);
    } else if (frame !== undefined) {
      const stack = state.stack.slice(0, -1);
      yield frame.tag === "And"
        ? { rule: "S-Pop-And", apply: () => ({ ...state, stack, goal: frame.next }) }
        : { rule: "S-Pop-Env", apply: () => ({ ...state, stack }) };
    }
  }

  /** The rules that move down into the goal: one for each of its forms. */
  private forward(state: SolverState): Move<SolverState> {
    const { stack, equations, goal } = state;
    const move = (rule: string, change: () => Partial<SolverState>): Move<SolverState> => ({
      rule,
      apply: () => ({ ...state, ...change() }),
    });
    switch (goal.tag) {
      case "Equal":
        return move("S-Solve-Eq", () => ({
          equations: [...equations, goal.members],
          goal: constraints.true,
        }));
      case "Instance":
        return move("S-Solve-Id", () => {
          const scheme = this.lookUp(stack, goal.subject as string);
          return { goal: renameBinders(constraints.instance(scheme, goal.type), this.freshName) };
        });
      case "And":
        return move("S-Solve-And", () => ({
          stack: [...stack, { tag: "And", next: constraints.and(goal.parts.slice(1)) }],
          goal: goal.parts[0],
        }));
      case "Exists":
        return move("S-Solve-Ex", () => ({
          stack: bindIn(stack, goal.variables),
          goal: goal.body,
        }));
      case "Let": {
        const { variables, constraint, body: type } = goal.scheme;
        const frame: Frame = { tag: "Let", name: goal.name, variables, type, next: goal.body };
        return move("S-Solve-Let", () => ({ stack: [...stack, frame], goal: constraint }));
      }
      default:
        throw new Error(`renaming leaves no ${goal.tag} in a goal`);
    }
  }

  /** S(x) */
  private lookUp(stack: readonly Frame[], name: string): Scheme {
    const frame = stack.findLast((each) => each.tag === "Environment" && each.name === name);
    return frame?.tag === "Environment" ? frame.scheme : (this.problem.given.get(name) as Scheme);
  }
}

const pick = <Item>(items: readonly Item[], choose: Strategy): Item | undefined =>
  items.length > 1 ? items[choose(items.length)] : items[0];

const withEquations = (
  state: SolverState,
  equations: readonly MultiEquation[] | false,
): SolverState | false => equations && { ...state, equations };

/** A standard U is a graph of types: each multi-equation is a vertex. */
function graphOf(
  equations: readonly MultiEquation[],
  free: readonly string[],
): Map<string, Vertex> {
  const vertices = new Map<string, Vertex>();
  const vertexOf = (name: string): Vertex => {
    if (!vertices.has(name)) vertices.set(name, new Vertex(undefined));
    return vertices.get(name) as Vertex;
  };
  const classes = equations.map((equation) => {
    const vertex = new Vertex(undefined);
    for (const name of variablesOf(equation)) vertices.set(name, vertex);
    return { vertex, term: structuresOf(equation)[0] };
  });
  for (const { vertex, term } of classes) {
    vertex.structure = term && { head: term.head, parts: namesIn(term.parts).map(vertexOf) };
  }
  return new Map(free.map((name) => [name, vertexOf(name)]));
}
