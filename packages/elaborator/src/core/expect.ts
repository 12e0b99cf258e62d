import type { Span } from "@knotml/source";
import { newMeta, report, type Context } from "../context.js";
import { describeMismatch, type Reason } from "../errors/mismatch.js";
import {
  LARGE_INSTANCE,
  LARGE_INSTANCES_LIMIT,
  TYPE_SIZE_LIMIT,
  TypeTooLarge,
} from "../types/limits.js";
import { pairUp, Substitution } from "../types/substitute.js";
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
  // A mistake inside a function's body explains why its recursive calls do not fit.
  if (reason.tag === "Recursive" && reason.hasFailed()) return false;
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
  if (rows.length > 0) return { type: instantiateRows(context, scheme, rows, args, span), args };
  if (args.length === 0) return { type: scheme.body, args };
  const substitution = new Substitution(pairUp(scheme.params, args), TYPE_SIZE_LIMIT);
  const type = substitution.type(scheme.body);
  if (substitution.size > LARGE_INSTANCE) {
    context.unit.largeInstances += substitution.size;
    if (context.unit.largeInstances > LARGE_INSTANCES_LIMIT) throw new TypeTooLarge();
  }
  return { type, args };
}
