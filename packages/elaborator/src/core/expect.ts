import type { Span } from "@knotml/source";
import { newMeta, report, type Context } from "../context.js";
import { describeMismatch, type Reason } from "../errors/mismatch.js";
import { applyScheme } from "../types/substitute.js";
import type { Scheme, Type } from "../types/type.js";
import { unify } from "../types/unify.js";
import { instantiateRows, openRows } from "./rows.js";

/** Requires the thing at `span`, which has type `found`, to have type `expected`. */
export function expectType(
  context: Context,
  span: Span,
  expected: Type,
  found: Type,
  reason: Reason,
): boolean {
  const clash = unify(expected, found);
  if (!clash) return true;
  const callee = reason.tag === "Argument" ? reason.callee : undefined;
  const restricted = context.unit.restricted.findLast(({ name }) => name.text === callee)?.name;
  report(context, describeMismatch({ span, expected, found, clash, reason, restricted }));
  return false;
}

/** The scheme's type with a new unification variable for each parameter, for the use at `span`. */
export function instantiate(
  context: Context,
  scheme: Scheme,
  span: Span,
): { type: Type; args: readonly Type[] } {
  const args: Type[] = scheme.params.map((param) => newMeta(context, param.equality === "always"));
  const rows = openRows(context, scheme.params);
  const type =
    rows.length > 0
      ? instantiateRows(context, scheme, rows, args, span)
      : applyScheme(scheme, args);
  return { type, args };
}
