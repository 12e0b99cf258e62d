import {
  inferScheme,
  parseConstraint,
  parseTerm,
  printConstraint,
  printScheme,
  solveConstraint,
  type Constraint,
  type InferenceOptions,
} from "@knotml/inference";
import type { Result } from "@knotml/source";

export function unwrap<Value>(result: Result<Value>): Value {
  if (!result.ok) throw new Error(result.diagnostic.message);
  return result.value;
}

export const oneLine = { width: Infinity };

/** A term's scheme, or the code of its error. */
export function schemeOf(text: string, options?: InferenceOptions): string {
  const verdict = inferScheme(unwrap(parseTerm(text)), options);
  return verdict.ok ? printScheme(verdict.value, oneLine) : verdict.diagnostic.code;
}

/** A constraint's solved form, `false`, or the code of its error. */
export function solved(constraint: Constraint | string, options?: InferenceOptions): string {
  const tree = typeof constraint === "string" ? unwrap(parseConstraint(constraint)) : constraint;
  const verdict = solveConstraint(tree, options);
  if (!verdict.ok) return verdict.diagnostic.code;
  return verdict.value.satisfiable ? printConstraint(verdict.value.solvedForm, oneLine) : "false";
}
