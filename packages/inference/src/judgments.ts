/** The judgments of the calculus, as functions on trees. */
import { judge, type JudgmentOptions, type Recorder, type Verdict } from "@knotml/source";
import type { SolverStep, Strategy } from "./solvers/rules/solve.js";
import { constraints, type Constraint, type Scheme } from "./syntax/constraints.js";
import { Survey } from "./syntax/survey.js";
import type { Term } from "./syntax/terms.js";
import type { Type } from "./syntax/types.js";
import { initialEnvironment, type Environment, type Settings } from "./typing/environment.js";
import { ConstraintGenerator } from "./typing/generate.js";
import * as inference from "./typing/infer.js";
import { kindsIn, type Kind } from "./typing/kinding.js";

/** A setting that is given here overrides that of the environment. */
export interface InferenceOptions extends JudgmentOptions, Partial<Settings> {
  /** What earlier phrases declared, as a `Session` holds it. */
  readonly environment?: Environment;
  /** More of Γ. The free variables of each scheme are taken to be quantified. */
  readonly assumptions?: Readonly<Record<string, Scheme>>;
  /** For the solver by rules: which of the moves that apply to make. */
  readonly choose?: Strategy;
  /** For the solver by rules: called with each state. */
  onStep?(step: SolverStep): void;
}

function contextOf(options: InferenceOptions, recorder: Recorder | undefined): inference.Context {
  const { environment: outer = initialEnvironment, assumptions = {}, choose, onStep } = options;
  const settings: Settings = {
    types: options.types ?? outer.settings.types,
    restriction: options.restriction ?? outer.settings.restriction,
    solver: options.solver ?? outer.settings.solver,
  };
  const environment = { ...outer, settings };
  const schemes = Object.entries(assumptions).reduce(
    (known, [name, scheme]) => known.set(name, inference.simplifyScheme(scheme, { environment })),
    outer.schemes,
  );
  return { environment: { ...environment, schemes }, recorder, choose, onStep };
}

function judgeIn<Output>(
  options: InferenceOptions,
  judgment: (context: inference.Context) => Output,
  subject?: Term | Type,
): Verdict<Output> {
  return judge((recorder) => judgment(contextOf(options, recorder)), options, subject?.span);
}

/** Γ ⊢ t : σ, for the most general σ. A failure has a label on each place of a minimal conflict. */
export function inferScheme(term: Term, options: InferenceOptions = {}): Verdict<Scheme> {
  return judgeIn(options, (context) => inference.inferTerm(term, false, context).scheme, term);
}

/** ⟦t : T⟧ */
export function generateConstraint(
  term: Term,
  type: Type,
  options: InferenceOptions = {},
): Verdict<Constraint> {
  const typing = constraints.typing(term, type);
  const { names } = new Survey(typing);
  const generate = ({ environment }: inference.Context): Constraint =>
    new ConstraintGenerator(environment, names).expand(typing);
  return judgeIn(options, generate, term);
}

/** A constraint's solved form, or a minimal conflict in it. It is an error to be ill kinded. */
export function solveConstraint(
  constraint: Constraint,
  options: InferenceOptions = {},
): Verdict<inference.Solved> {
  return judgeIn(options, (context) => inference.solveWritten(constraint, context));
}

/** The simplest scheme with the same instances. It names its variables in the order of use. */
export function simplifyScheme(scheme: Scheme, options: InferenceOptions = {}): Verdict<Scheme> {
  return judgeIn(options, (context) => inference.simplifyScheme(scheme, context), scheme.body);
}

/** The kinds of its variables at which a type has the kind ⋆.Type. */
export function inferKinds(
  type: Type,
  options: InferenceOptions = {},
): Verdict<ReadonlyMap<string, Kind>> {
  return judgeIn(options, ({ environment }) => kindsIn(type, environment), type);
}
