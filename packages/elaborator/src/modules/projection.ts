/** `modexp . tycon` and `modexp . vid`. */
import type { Span } from "@knotml/source";
import type { ModuleExpression, Name } from "@knotml/syntax";
import { apart, report, type Context } from "../context.js";
import { withLocalTypes } from "../core/expressions.js";
import { failedExpression, inferIdentifier, type Inferred } from "../core/identifiers.js";
import { brokenEnvironment } from "../environment/environment.js";
import { describeNotProjectible } from "../errors/modules.js";
import { lookupIn, type Owner } from "../lookup.js";
import { elaborateOwner } from "./expressions.js";

/** A module whose types alone are wanted. It must make none, and its IL is thrown away. */
export function projectStatically(outer: Context, expression: ModuleExpression): Owner {
  const context = apart(outer);
  const owner = elaborateOwner(context, expression);
  const { names, impurity } = context.block;
  if (names.length === 0 && !impurity) return owner;
  report(context, describeNotProjectible(expression.span, impurity));
  return { ...owner, environment: brokenEnvironment() };
}

/** Evaluates the module each time. */
export function inferProjection(
  outer: Context,
  module: ModuleExpression,
  name: Name,
  span: Span,
): Inferred {
  return withLocalTypes(outer, span, (context) => {
    const entry = lookupIn(context, elaborateOwner(context, module), "values", name);
    return entry ? inferIdentifier(context, entry, span) : failedExpression;
  });
}
