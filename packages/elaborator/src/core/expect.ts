import type { Span } from "@knotml/source";
import { newMeta, report, type Context } from "../context.js";
import { describeMismatch, type Reason } from "../errors/mismatch.js";
import { applyScheme } from "../types/substitute.js";
import type { Scheme, Type } from "../types/type.js";
import { unify } from "../types/unify.js";

/** Requires the thing at `span`, which has type `found`, to have type `expected`. */
export function expectType(
  context: Context,
  span: Span,
  expected: Type,
  found: Type,
  reason: Reason,
): boolean {
  const clash = unify(expected, found);
  if (clash) report(context, describeMismatch({ span, expected, found, clash, reason }));
  return !clash;
}

/** A new unification variable for each parameter of a scheme. */
export function freshArguments(context: Context, { params }: Pick<Scheme, "params">): Type[] {
  return params.map((param) => newMeta(context, param.equality === "always"));
}

export function instantiate(
  context: Context,
  scheme: Scheme,
): { type: Type; args: readonly Type[] } {
  const args = freshArguments(context, scheme);
  return { type: applyScheme(scheme, args), args };
}
