/** A policy and the explicit proofs as a Twelf signature, so that another checker can judge them. */
import { expression, type Expression } from "@knotml/dependent";
import {
  readBack,
  showExpression,
  sizeOf,
  type Signature,
  type Term,
} from "@knotml/dependent/internal";
import { doc, reject, type Doc } from "@knotml/source";
import type { Admission } from "./host/admit.js";
import { premisesOf } from "./host/conditions.js";
import { proofsOf } from "./host/terms.js";

const largestTerm = 1_000_000;

function write(term: Term, signature: Signature): Expression {
  if (sizeOf(term) > largestTerm)
    reject(undefined, "too-large", "an explicit proof here is too large to print");
  return readBack(term, { signature, locals: [] }, { explicit: true });
}

function declaration(name: string, type: Expression, definition?: Expression): Doc {
  const typed = doc.hang([definition ? "%abbrev " : "", name, " :"], showExpression(type, "twelf"));
  return [definition ? doc.hang([typed, " ="], showExpression(definition, "twelf")) : typed, "."];
}

export function toTwelf({ condition, proofs }: Admission): Doc {
  const { signature } = condition.agent.policy;
  const rules = [...signature].map(({ name, type, definition }) =>
    declaration(name, write(type, signature), definition && write(definition, signature)),
  );
  const goals = condition.goals.map(({ number, formula, point }, position) => {
    const under = (bind: typeof expression.pi, body: Term): Expression =>
      premisesOf(point).reduceRight(
        (inner, { declaration: { name, type } }) => bind(name, write(type, point.signature), inner),
        write(body, point.signature),
      );
    return declaration(
      `goal/${number}`,
      under(expression.pi, proofsOf(formula)),
      under(expression.lambda, proofs[position] as Term),
    );
  });
  return doc.join(doc.hardLine, [
    "% The policy",
    ...rules,
    "% The goals, with their proofs",
    ...goals,
  ]);
}
