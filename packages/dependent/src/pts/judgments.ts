/** The judgments of a pure type system, as functions on expressions. */
import {
  Fuel,
  judge,
  NameMap,
  reject,
  type CheckOptions,
  type Recorder,
  type Verdict,
} from "@knotml/source";
import { readBack } from "../terms/read-back.js";
import { normalForm } from "../terms/reduce.js";
import { resolve } from "../terms/resolve.js";
import { Signature } from "../terms/signature.js";
import { sizeOf, sort, type Term } from "../terms/term.js";
import type { Expression } from "../text/expression.js";
import { showExpression } from "../text/print.js";
import { isConvertible } from "./conversion.js";
import {
  checkSpecification,
  corners,
  isInCube,
  systems,
  type Corner,
  type Specification,
} from "./systems.js";
import { checkType, sortOf, typeOf, type PtsContext } from "./typing.js";

/** What earlier phrases left. */
export interface Environment {
  readonly system: Specification;
  readonly signature: Signature;
  readonly needs: NameMap<number>;
}

export interface PtsOptions extends CheckOptions<Environment> {
  /** The system in which to start, if there is no environment. The default is CC. */
  readonly system?: Specification;
}

const stepLimit = 3_000_000;

export function emptyEnvironment(system: Specification): Environment {
  return { system, signature: Signature.empty, needs: NameMap.of() };
}

/** In a system such as `∗ : ∗`, running out of fuel more likely means a loop than a large term. */
class StepLimit extends Fuel {
  private steps = 0;

  override spend(): void {
    if ((this.steps += 1) <= stepLimit) return;
    reject(undefined, "conversion-limit", `checking did not finish in ${stepLimit} steps`, {
      help: "A term here may have no normal form.",
    });
  }
}

export function contextOf(environment: Environment, recorder?: Recorder): PtsContext {
  return {
    ...environment,
    locals: [],
    fuel: new StepLimit(),
    recorder,
    print: showExpression,
    used: { axes: 0 },
  };
}

export function resolveIn({ signature, system }: PtsContext, written: Expression): Term {
  return resolve(written, {
    signature,
    undeclared: (name, span) => (system.sorts.includes(name) ? sort(name, span) : undefined),
  });
}

/** A type must have a sort, unless it is a sort itself. */
export function acceptType(context: PtsContext, written: Expression, mayBeTop = false): Term {
  const type = resolveIn(context, written);
  if (!mayBeTop || type.tag !== "Sort") sortOf(context, type);
  return type;
}

export function acceptTerm(
  context: PtsContext,
  written: Expression,
  ascribed?: Expression,
): { term: Term; type: Term } {
  const term = resolveIn(context, written);
  if (ascribed === undefined) return { term, type: typeOf(context, term) };
  const type = acceptType(context, ascribed, true);
  checkType(context, term, type);
  return { term, type };
}

export function areConvertible(context: PtsContext, left: Expression, right: Expression): boolean {
  return isConvertible(
    acceptTerm(context, left).term,
    acceptTerm(context, right).term,
    context.fuel,
  );
}

/** The same declarations under all the rules of the cube. Every corner checks as CC does. */
export function widenToCube(context: PtsContext): PtsContext {
  if (isInCube(context.system)) return { ...context, system: systems.CC };
  return reject(undefined, "not-in-cube", "this system is no part of the cube");
}

function decide<Output>(
  options: PtsOptions,
  subject: Expression,
  judgment: (context: PtsContext) => Output,
): Verdict<Output> {
  const { environment = emptyEnvironment(options.system ?? systems.CC) } = options;
  const run = (recorder: Recorder | undefined): Output => {
    checkSpecification(environment.system);
    return judgment(contextOf(environment, recorder));
  };
  return judge(run, options, subject.span);
}

function written(context: PtsContext, term: Term): Expression {
  for (let nodes = sizeOf(term); nodes > 0; nodes -= 1) context.fuel.spend();
  return readBack(term, context);
}

/** Γ ⊢ t : T */
export function synthesize(term: Expression, options: PtsOptions = {}): Verdict<Expression> {
  return decide(options, term, (context) => written(context, acceptTerm(context, term).type));
}

/** Γ ⊢ t : T, for a T that is given. Gives it back. */
export function checkAgainst(
  term: Expression,
  type: Expression,
  options: PtsOptions = {},
): Verdict<Expression> {
  return decide(options, term, (context) => written(context, acceptTerm(context, term, type).type));
}

/** s ≡ t, for terms that have types. */
export function equivalent(
  left: Expression,
  right: Expression,
  options: PtsOptions = {},
): Verdict<boolean> {
  return decide(options, left, (context) => areConvertible(context, left, right));
}

export function normalise(term: Expression, options: PtsOptions = {}): Verdict<Expression> {
  return decide(options, term, (context) =>
    written(context, normalForm(acceptTerm(context, term).term, context.fuel)),
  );
}

/** The least corner of the cube that accepts a term and the declarations that it rests on. */
export function leastCorner(term: Expression, options: PtsOptions = {}): Verdict<Corner> {
  return decide(options, term, (context) => {
    acceptTerm(widenToCube(context), term);
    return corners[context.used.axes] ?? "CC";
  });
}
