/** The judgments of chapter 7, as functions on trees. */
import { judge, type JudgmentOptions, type Verdict } from "@knotml/source";
import { answer, type Answer } from "./answer.js";
import { contextOf, emptyEnvironment, type Environment } from "./environment.js";
import { toANormal } from "./language/a-normal.js";
import type { Term } from "./language/terms.js";
import type { Type } from "./language/types.js";
import { typeOf } from "./language/typing.js";
import { run, type Outcome } from "./machine/run.js";
import { initialState } from "./machine/step.js";
import type { Equation } from "./phrase.js";
import { bindVariable, pose } from "./pose.js";
import type { Bounds } from "./question.js";

export interface Options extends JudgmentOptions, Pick<Equation, "variables" | "relations"> {
  readonly environment?: Environment;
  readonly bounds?: Partial<Bounds>;
}

function environmentOf({ environment = emptyEnvironment, bounds }: Options): Environment {
  return { ...environment, bounds: { ...environment.bounds, ...bounds } };
}

/** Γ ⊢ t : T */
export function synthesize(term: Term, options: Options = {}): Verdict<Type> {
  const { variables = [] } = options;
  return judge((recorder) => {
    const context = contextOf(environmentOf(options), recorder);
    return typeOf(variables.reduce(bindVariable, context), term);
  }, options);
}

/** Whether t ↓, for a closed term, as far as a run within the bound on steps can tell. */
export function evaluate(term: Term, options: Options = {}): Verdict<Outcome> {
  const environment = environmentOf(options);
  return judge((recorder) => {
    typeOf(contextOf(environment, recorder), term);
    const first = initialState(toANormal(term), environment.definitions);
    return run(first, environment.bounds.steps).outcome;
  }, options);
}

/** Whether Γ ⊢ s =ctx t : T. */
export function compare(left: Term, right: Term, options: Options = {}): Verdict<Answer> {
  const equation = { left, right, variables: options.variables, relations: options.relations };
  return judge(
    (recorder) => answer(pose(equation, environmentOf(options), recorder).question, recorder),
    options,
  );
}
