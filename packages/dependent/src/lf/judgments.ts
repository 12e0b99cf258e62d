/** The judgments of λLF, as functions on expressions. */
import { judge, type CheckOptions, type Verdict } from "@knotml/source";
import { readBack } from "../terms/read-back.js";
import { normalForm } from "../terms/reduce.js";
import { Signature } from "../terms/signature.js";
import { sizeOf, type Term } from "../terms/term.js";
import type { Expression } from "../text/expression.js";
import { contextOf, isKind, levelOf, type Environment, type LfContext } from "./context.js";
import { accept, resolverFor } from "./declare.js";
import {
  compareClassifiers,
  compareKinds,
  compareTerms,
  compareTypes,
  type Difference,
} from "./equivalence.js";
import { tidy } from "./errors.js";

export const emptyEnvironment: Environment = {
  signature: Signature.empty,
  sigma: false,
  constructions: false,
};

type Options = CheckOptions<Environment>;

/** Checks two kinds, types or terms, and gives the first parts at which they differ. */
export function differenceOf(
  context: LfContext,
  left: Expression,
  right: Expression,
): Difference | undefined {
  const quiet = { ...context, recorder: undefined };
  if ([left, right].every((side) => levelOf(resolverFor(context)(side)) === "kind")) {
    return compareKinds(
      context,
      accept(quiet, { type: left }).type,
      accept(quiet, { type: right }).type,
    );
  }
  const [first, second] = [accept(quiet, { term: left }), accept(quiet, { term: right })];
  const compare = isKind(first.type) ? compareTypes : compareTerms;
  return (
    compareClassifiers(quiet, first.type, second.type) ?? compare(context, first.term, second.term)
  );
}

/** Runs a judgment whose answer is a term, and gives that with all its arguments. */
function answer(
  options: Options,
  subject: Expression,
  judgment: (context: LfContext) => Term,
): Verdict<Expression> {
  return judge(
    (recorder) => {
      const context = contextOf(options.environment ?? emptyEnvironment, recorder);
      const term = judgment(context);
      for (let nodes = sizeOf(term); nodes > 0; nodes -= 1) context.fuel.spend();
      return readBack(term, context, { explicit: true });
    },
    options,
    subject.span,
  );
}

/** Γ ⊢ t : T or Γ ⊢ T :: K. Gives the type of a term, or the kind of a type. */
export function synthesize(term: Expression, options: Options = {}): Verdict<Expression> {
  return answer(options, term, (context) => tidy(context, accept(context, { term }).type));
}

/** Checks a term against a type, or a type against a kind. Gives it with its blanks filled in. */
export function checkAgainst(
  term: Expression,
  type: Expression,
  options: Options = {},
): Verdict<Expression> {
  return answer(options, term, (context) => accept(context, { term, type }).term);
}

/** Γ ⊢ K or Γ ⊢ T :: ∗. Gives the kind or type with its blanks filled in. */
export function checkWellFormed(type: Expression, options: Options = {}): Verdict<Expression> {
  return answer(options, type, (context) => accept(context, { type }).type);
}

/** The β-normal form of a term or a type, with definitions unfolded. */
export function normalise(term: Expression, options: Options = {}): Verdict<Expression> {
  return answer(options, term, (context) =>
    normalForm(accept(context, { term }).term, context.fuel),
  );
}

/** Γ ⊢ s ≡ t, for two kinds, two types or two terms. */
export function equivalent(
  left: Expression,
  right: Expression,
  options: Options = {},
): Verdict<boolean> {
  const { environment = emptyEnvironment } = options;
  return judge(
    (recorder) => differenceOf(contextOf(environment, recorder), left, right) === undefined,
    options,
    left.span,
  );
}
