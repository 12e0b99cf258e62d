/**
 * Unification. It solves patterns, and postpones any other equation until it becomes one. So it
 * never guesses, and what it finds is most general.
 */
import type { Fuel } from "@knotml/source";
import { definedHead, reduceHead, unfoldLater, whnf } from "../../terms/reduce.js";
import { abstract, instantiate, localFor, shift } from "../../terms/substitute.js";
import {
  apply,
  argumentsOf,
  binder,
  bound,
  constant,
  contains,
  headOf,
  Holds,
  isSameAtom,
  local,
  star,
} from "../../terms/term.js";
import type { Binder, Local, Term, Unknown } from "../../terms/term.js";
import { expose, prop, propositionOf } from "../context.js";
import { fieldOf } from "../equivalence.js";
import { patternOf, PatternSolver, type Progress } from "./patterns.js";
import { extendTelescope, flexibleHead, newUnknown, parametersOf, wrap } from "./unknowns.js";
import type { Telescope } from "./unknowns.js";

export interface Equation {
  readonly left: Term;
  readonly right: Term;
}

/** An equation that waits, with what the caller said it was for. */
export interface Postponed<Reason> extends Equation {
  readonly reason: Reason;
}

export class Unifier<Reason> {
  postponed: Postponed<Reason>[] = [];
  private readonly patterns: PatternSolver;
  /** The equations that the current call could not decide. */
  private waiting: Equation[] = [];
  private solutionsAtLastRetry = 0;

  constructor(
    private readonly fuel: Fuel,
    private readonly fail: (reason: Reason, clash: Equation) => never,
  ) {
    this.patterns = new PatternSolver(fuel);
  }

  require(left: Term, right: Term, reason: Reason): void {
    const clash = this.unify(left, right);
    if (clash !== undefined) this.fail(reason, clash);
    if (this.waiting.length === 0) return;
    for (const equation of this.waiting) this.postponed.push({ ...equation, reason });
    this.waiting = [];
  }

  /** Tries the postponed equations again, for as long as that solves anything. */
  retry(): void {
    while (this.postponed.length > 0 && this.solutionsAtLastRetry !== this.patterns.solutions) {
      this.solutionsAtLastRetry = this.patterns.solutions;
      const pending = this.postponed;
      this.postponed = [];
      for (const { left, right, reason } of pending) this.require(left, right, reason);
    }
  }

  /** Gives the first parts that cannot be made equal, if there are any. */
  private unify(first: Term, second: Term): Equation | undefined {
    const { fuel } = this;
    if (first === second) return undefined;
    fuel.spend();
    const [left, right] = [reduceHead(first, fuel), reduceHead(second, fuel)];
    if (isSameAtom(left, right)) return undefined;
    const [leftUnknown, rightUnknown] = [flexibleHead(left), flexibleHead(right)];
    if (leftUnknown ?? rightUnknown) {
      const progress = this.unifyFlexible(left, right, leftUnknown, rightUnknown);
      if (progress === "blocked") this.waiting.push({ left, right });
      return progress === "failed" ? { left, right } : undefined;
    }
    if (definedHead(left) ?? definedHead(right)) {
      if (this.isPlainlyEqual(left, right)) return undefined;
      return this.unify(...unfoldLater(left, right, fuel));
    }
    if (isStuckOnUnknown(left, fuel) || isStuckOnUnknown(right, fuel)) {
      if (!this.isPlainlyEqual(left, right)) this.waiting.push({ left, right });
      return undefined;
    }
    return this.unifyForms(left, right);
  }

  private unifyForms(left: Term, right: Term): Equation | undefined {
    const lambda = [left, right].find((term) => term.tag === "Binder" && term.form === "λ");
    if (left.tag === "Binder" && right.tag === "Binder" && left.form === right.form) {
      const variable = localFor(left.name ? left : { ...left, name: right.name }, [], this.fuel);
      const open = ({ body }: Binder): Term => instantiate(body, [variable], this.fuel);
      return this.unify(left.domain, right.domain) ?? this.unify(open(left), open(right));
    }
    if (lambda?.tag === "Binder") {
      const variable = localFor(lambda, [], this.fuel);
      return this.unify(apply(left, variable), apply(right, variable));
    }
    if (left.tag === "Pair" || right.tag === "Pair") {
      return (
        this.unify(fieldOf(left, 1), fieldOf(right, 1)) ??
        this.unify(fieldOf(left, 2), fieldOf(right, 2))
      );
    }
    if (left.tag === "Binder" && propositionOf(right)) return this.unifyWithProof(left, right);
    if (right.tag === "Binder" && propositionOf(left)) return this.unifyWithProof(right, left);
    return this.unifyNeutrals(left, right, { left, right });
  }

  private unifyNeutrals(left: Term, right: Term, whole: Equation): Equation | undefined {
    if (left.tag === "Apply" && right.tag === "Apply") {
      return (
        this.unifyNeutrals(left.callee, right.callee, whole) ??
        this.unify(left.argument, right.argument)
      );
    }
    if (left.tag === "Project" && right.tag === "Project" && left.field === right.field) {
      return this.unifyNeutrals(left.pair, right.pair, whole);
    }
    return isSameAtom(left, right) ? undefined : whole;
  }

  /** `Πx : S. T ≡ Prf t`. An unknown `t` must be an `all`. */
  private unifyWithProof(product: Binder, proof: Term): Equation | undefined {
    const proposition = whnf(propositionOf(proof) ?? proof, this.fuel);
    const target = flexibleHead(proposition);
    if (target !== undefined && product.form === "Π") {
      this.imitate(target, proposition, (scope) =>
        this.binderOfUnknowns("all", product, scope, target),
      );
    }
    const exposed = expose(proof, this.fuel);
    return exposed.tag === "Binder"
      ? this.unify(product, exposed)
      : { left: product, right: proof };
  }

  private unifyFlexible(left: Term, right: Term, first?: Unknown, second?: Unknown): Progress {
    if (first !== undefined && first === second) return this.unifyArguments(first, left, right);
    const solve = (target: Unknown | undefined, flexible: Term, value: Term): Progress => {
      const variables = target && patternOf(flexible, this.fuel);
      return target && variables ? this.patterns.solve(target, variables, value) : "blocked";
    };
    const prefersRight =
      second !== undefined && argumentsOf(right).length > argumentsOf(left).length;
    const before = this.patterns.solutions;
    let progress = prefersRight ? solve(second, right, left) : solve(first, left, right);
    if (progress === "blocked" && before === this.patterns.solutions) {
      progress = prefersRight ? solve(first, left, right) : solve(second, right, left);
    }
    if (progress === "solved") return progress;
    const other = first ? right : left;
    if (other.tag === "Binder" && other.form === "λ") {
      return this.unifyForms(left, right) ? "failed" : "solved"; // It may be an η-expansion.
    }
    if (progress === "failed") return progress;
    if (first && !second) this.guessForm(first, left, right);
    if (second && !first) this.guessForm(second, right, left);
    if (before === this.patterns.solutions) return "blocked";
    return this.unify(left, right) ? "failed" : "solved";
  }

  /** `?M xs ≡ ?M ys`: the unknown cannot use variables that differ, or that one side lacks. */
  private unifyArguments(target: Unknown, left: Term, right: Term): Progress {
    const [ours, theirs] = [patternOf(left, this.fuel), patternOf(right, this.fuel)];
    if (ours === undefined || theirs === undefined) {
      if (this.isPlainlyEqual(left, right)) return "solved";
      const other = ours === undefined ? left : right;
      const isShared = (ours ?? theirs ?? []).map((variable) =>
        contains(other, (part) => part === variable),
      );
      const isPruned =
        isShared.includes(false) && this.patterns.prune(target, isShared) === "solved";
      return !isPruned ? "blocked" : this.unify(left, right) ? "failed" : "solved";
    }
    const keep = ours.map((variable, position) => variable === theirs[position]);
    return keep.includes(false) ? this.patterns.prune(target, keep) : "solved";
  }

  /** No term can compute a type's outermost form, so an unknown type has that of the other side. */
  private guessForm(target: Unknown, flexible: Term, other: Term): void {
    if (target.role !== "type") return;
    const model = whnf(other, this.fuel);
    const family = headOf(model);
    if (model.tag === "Binder") {
      if (mentionsAsType(model, target, this.fuel)) return;
      this.imitate(target, flexible, (scope) =>
        this.binderOfUnknowns(model.form, model, scope, target),
      );
    } else if (family.tag === "Constant") {
      this.imitate(target, flexible, (scope) => {
        let type: Term = constant(family.declaration);
        for (let kind = family.declaration.type; kind.tag === "Binder";) {
          const index = newUnknown(scope, kind.name, kind.domain, this.fuel, target.span);
          [type, kind] = [apply(type, index), instantiate(kind.body, [index], this.fuel)];
        }
        return type;
      });
    }
  }

  /** Makes an unknown type into a Π or a Σ of new unknowns. */
  refine(type: Term, form: "Π" | "Σ"): void {
    const proposition = propositionOf(type);
    const flexible = proposition && form === "Π" ? whnf(proposition, this.fuel) : type;
    const target = flexibleHead(flexible);
    if (target === undefined) return;
    const made = target.role === "type" ? form : "all";
    this.imitate(target, flexible, (scope) =>
      this.binderOfUnknowns(made, { name: "x" }, scope, target),
    );
  }

  private binderOfUnknowns(
    form: Binder["form"],
    model: { name: string },
    scope: Telescope,
    origin: Unknown,
  ): Term {
    const { fuel } = this;
    const domain = newUnknown(scope, "", star, fuel, origin.span);
    const variable = local(model.name || "x", domain);
    const inner = extendTelescope(scope, variable, fuel);
    const body = newUnknown(inner, "", form === "all" ? prop : star, fuel, origin.span);
    return binder(form, { name: variable.name, domain }, abstract(body, [variable], fuel));
  }

  /** Solves an unknown by what `build` makes of the parameters for its arguments in `use`. */
  private imitate(target: Unknown, use: Term, build: (scope: Telescope) => Term): void {
    const shape = parametersOf(target, argumentsOf(use).length, this.fuel);
    if (shape === undefined) return;
    const variables: Local[] = [];
    for (const parameter of shape.parameters)
      variables.push(localFor(parameter, variables, this.fuel));
    const body = build({ variables, parameters: shape.parameters });
    this.patterns.assign(target, wrap("λ", shape.parameters, abstract(body, variables, this.fuel)));
  }

  /** Whether two terms are the same without unfolding a definition or solving an unknown. */
  private isPlainlyEqual(first: Term, second: Term): boolean {
    if (first === second) return true;
    this.fuel.spend();
    const [left, right] = [reduceHead(first, this.fuel), reduceHead(second, this.fuel)];
    if (left.tag === "Apply" && right.tag === "Apply") {
      return (
        this.isPlainlyEqual(left.callee, right.callee) &&
        this.isPlainlyEqual(left.argument, right.argument)
      );
    }
    if (left.tag === "Binder" && right.tag === "Binder" && left.form === right.form) {
      const hasSameDomain = left.form === "λ" || this.isPlainlyEqual(left.domain, right.domain);
      return hasSameDomain && this.isPlainlyEqual(left.body, right.body);
    }
    if ([left, right].some((side) => side.tag === "Binder" && side.form === "λ")) {
      const expand = (side: Term): Term => apply(shift(side, 1, this.fuel), bound(0));
      return this.isPlainlyEqual(expand(left), expand(right));
    }
    if (left.tag === "Project" && right.tag === "Project") {
      return left.field === right.field && this.isPlainlyEqual(left.pair, right.pair);
    }
    return isSameAtom(left, right);
  }
}

/** Whether a projection or an induction principle waits for an unknown. */
function isStuckOnUnknown(term: Term, fuel: Fuel): boolean {
  if ((term.holds & Holds.unknown) === 0) return false;
  const head = headOf(term);
  const target = head.tag === "Constant" ? head.declaration.eliminator?.target : undefined;
  const awaited = head.tag === "Project" ? head.pair : target && argumentsOf(term)[target];
  if (!awaited) return false;
  const reduced = whnf(awaited, fuel);
  return flexibleHead(reduced) !== undefined || isStuckOnUnknown(reduced, fuel);
}

/** Whether an unknown type is a part of another type, in which case it cannot equal that. */
function mentionsAsType(given: Term, target: Unknown, fuel: Fuel): boolean {
  const type = whnf(given, fuel);
  if (type.tag !== "Binder") return headOf(type) === target;
  return mentionsAsType(type.domain, target, fuel) || mentionsAsType(type.body, target, fuel);
}
