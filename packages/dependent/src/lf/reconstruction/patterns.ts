/** Solves `?M x₁ … xₙ ≡ t` where the `xᵢ` are distinct variables: Miller's higher-order patterns. */
import type { Fuel } from "@knotml/source";
import { definedHead, reduceHead, unfold } from "../../terms/reduce.js";
import { abstract, instantiate, localFor } from "../../terms/substitute.js";
import { apply, applyAll, argumentsOf, bound, Holds, mapParts, unknown } from "../../terms/term.js";
import type { Local, Parameter, Term, Unknown } from "../../terms/term.js";
import { flexibleHead, parametersOf, wrap } from "./unknowns.js";

/** `blocked` may change when more is known; `failed` will not. */
export type Progress = "solved" | "blocked" | "failed";

/** The variable that a term is, perhaps η-expanded. */
export function asVariable(given: Term, fuel: Fuel): Term | undefined {
  const term = reduceHead(given, fuel);
  if (term.tag === "Local" || term.tag === "Bound") return term;
  if (term.tag !== "Binder" || term.form !== "λ") return undefined;
  const variable = localFor(term, [], fuel);
  let body = reduceHead(instantiate(term.body, [variable], fuel), fuel);
  const inner: Local[] = [variable];
  while (body.tag === "Binder" && body.form === "λ") {
    const next = localFor(body, [], fuel);
    inner.push(next);
    body = reduceHead(instantiate(body.body, [next], fuel), fuel);
  }
  for (const expected of inner.toReversed()) {
    if (body.tag !== "Apply" || asVariable(body.argument, fuel) !== expected) return undefined;
    body = body.callee;
  }
  const isOuter = body.tag === "Bound" || (body.tag === "Local" && !inner.includes(body));
  return isOuter ? body : undefined;
}

/** The arguments of an unknown, if they are distinct variables. */
export function patternOf(term: Term, fuel: Fuel): Local[] | undefined {
  const variables: Local[] = [];
  for (const argument of argumentsOf(term)) {
    const variable = asVariable(argument, fuel);
    if (variable?.tag !== "Local" || variables.includes(variable)) return undefined;
    variables.push(variable);
  }
  return variables;
}

export class PatternSolver {
  /** Counts solutions, so that postponed equations are tried again only when they might succeed. */
  solutions = 0;

  constructor(private readonly fuel: Fuel) {}

  assign(target: Unknown, solution: Term): void {
    target.solution = solution;
    this.solutions += 1;
  }

  solve(target: Unknown, variables: readonly Local[], value: Term): Progress {
    const shape = parametersOf(target, variables.length, this.fuel);
    if (shape === undefined) return "blocked";
    const body = this.restrict(value, variables, target);
    if (typeof body === "string") return body;
    this.assign(target, wrap("λ", shape.parameters, abstract(body, variables, this.fuel)));
    return "solved";
  }

  /** Makes an unknown ignore the arguments that are not to be kept. */
  prune(target: Unknown, keep: readonly boolean[]): Progress {
    const { fuel } = this;
    const shape = parametersOf(target, keep.length, fuel);
    if (shape === undefined) return "blocked";
    const all: Local[] = [];
    const kept: Local[] = [];
    const parameters: Parameter[] = [];
    const strengthen = (type: Term): Term | undefined => {
      const restricted = this.restrict(type, kept, target);
      return typeof restricted === "string" ? undefined : abstract(restricted, kept, fuel);
    };
    for (const [position, parameter] of shape.parameters.entries()) {
      const variable = localFor(parameter, all, fuel);
      all.push(variable);
      if (!keep[position]) continue;
      const domain = strengthen(variable.type);
      if (domain === undefined) return "blocked";
      parameters.push({ name: parameter.name, domain });
      kept.push(variable);
    }
    const result = strengthen(instantiate(shape.result, all, fuel));
    if (result === undefined) return "blocked";
    const narrower = unknown(target.name, wrap("Π", parameters, result), target.role, target.span);
    const passed = keep.flatMap((isKept, position) =>
      isKept ? [bound(keep.length - 1 - position)] : [],
    );
    this.assign(target, wrap("λ", shape.parameters, applyAll(narrower, passed)));
    return "solved";
  }

  /**
   * The scope and occurs checks: rewrites a term so that it mentions neither `target` nor a local
   * outside `allowed`. Other unknowns are pruned where that is the only way.
   */
  private restrict(
    root: Term,
    allowed: readonly Local[],
    target: Unknown,
  ): Term | "blocked" | "failed" {
    const { fuel } = this;
    let problem: "blocked" | "failed" | undefined;
    const isForbidden = (term: Term | undefined): boolean =>
      term === target || (term?.tag === "Local" && !allowed.includes(term));

    /** `isRigid` is false where an unknown or a definition might yet discard the term. */
    const visit = (given: Term, isRigid: boolean): Term => {
      if ((given.holds & (Holds.local | Holds.unknown)) === 0 || problem === "failed") return given;
      fuel.spend();
      const term = reduceHead(given, fuel);
      const flexible = flexibleHead(term);
      if (flexible !== undefined && flexible !== target) {
        const keep = argumentsOf(term).map((each) => !isForbidden(asVariable(each, fuel)));
        const mayPrune = isRigid && keep.includes(false);
        if (mayPrune && this.prune(flexible, keep) === "solved") return visit(term, isRigid);
        return visitSpine(term, false);
      }
      if (definedHead(term) !== undefined) {
        const before = problem;
        problem = undefined;
        const folded = visitSpine(term, false);
        const succeeded = problem === undefined;
        problem = before;
        return succeeded ? folded : visit(unfold(term, fuel), isRigid);
      }
      return visitSpine(term, isRigid);
    };

    const visitSpine = (term: Term, isRigid: boolean): Term => {
      if (isForbidden(term)) problem = isRigid ? "failed" : (problem ?? "blocked");
      if (term.tag !== "Apply") return mapParts(term, (part) => visit(part, isRigid));
      const callee = visitSpine(term.callee, isRigid);
      const argument = visit(term.argument, isRigid);
      return callee === term.callee && argument === term.argument ? term : apply(callee, argument);
    };

    const restricted = visit(root, true);
    return problem ?? restricted;
  }
}
