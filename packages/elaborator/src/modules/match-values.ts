/** Enrichment of values and exceptions, and the IL that narrows each to its specification. */
import { checkInstantiation } from "../affine/places.js";
import { report, type Context } from "../context.js";
import { instantiate } from "../core/expect.js";
import { inferIdentifier } from "../core/identifiers.js";
import { openRows } from "../core/rows.js";
import { typeLambda } from "../emit/terms.js";
import { schemeOf } from "../environment/environment.js";
import { describeWrongStatus, type Component } from "../errors/matching.js";
import { contains } from "../errors/wording.js";
import {
  bindValue,
  forwardIfFunction,
  isUndefined,
  readException,
  readOrForward,
} from "../recursion/forwarding.js";
import { nowhere, type Access, type Exception, type ValueEntry } from "../types/modules.js";
import { applyScheme, nameOfArgument } from "../types/substitute.js";
import { applyName, copyName, type Scheme } from "../types/type.js";
import { agree } from "./match-types.js";

/** The specified scheme must be an instance of the actual one. */
export function coerceValue(
  context: Context,
  actual: ValueEntry,
  specified: Scheme,
  name: string,
  component: Component,
): Access {
  const params = specified.params.map((param) => context.unit.clock.stamp(copyName(param)));
  const body = applyScheme(
    specified,
    params.map((param) => applyName(param)),
  );
  const span = component.site.module;
  if (
    actual.tag !== "Value" ||
    actual.access.tag === "Primitive" ||
    actual.access.tag === "Operator"
  ) {
    const { type, emit } = inferIdentifier(context, actual, span);
    agree(context, component, "value", body, type);
    const isPending = actual.tag === "Exception" && isUndefined(actual.access);
    const term = isPending ? forwardIfFunction(context, body, emit, span) : emit;
    return bindValue(context, name, () => typeLambda(context, params, term()));
  }
  const { type, args } = instantiate(context, actual.scheme, span);
  checkInstantiation(
    context,
    contains(span, component.declared) ? component.declared : span,
    actual.scheme.params,
    args,
  );
  const shown = args.length > 0 ? actual.scheme.body : type;
  if (!agree(context, component, "value", body, type, shown)) return nowhere;
  const isUnchanged =
    openRows(context, actual.scheme.params).length === 0 &&
    args.length === params.length &&
    args.every((argument, index) => nameOfArgument(argument) === params[index]);
  if (isUnchanged && !isUndefined(actual.access)) return actual.access;
  return readOrForward(context, {
    name,
    access: actual.access,
    args,
    scheme: { params, body },
    span,
  });
}

export function coerceException(
  context: Context,
  actual: ValueEntry,
  specified: Exception,
  name: string,
  component: Component,
): Access {
  if (actual.tag !== "Exception") {
    report(context, describeWrongStatus(component, "an exception"));
    return nowhere;
  }
  agree(context, component, "exception", schemeOf(specified).body, schemeOf(actual).body);
  return readException(context, actual.access, name, component.site.module);
}
