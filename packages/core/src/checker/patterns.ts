/** Nested patterns, which stand for the thesis's `case` and `iftagof` (rules 8.89 and 8.91). */
import { unreachable } from "@knotml/source";
import type { Value } from "../semantics/values.js";
import type { Variable } from "../syntax/constructors.js";
import type { Extension, Pattern } from "../syntax/terms.js";
import { exnType, listOperator, listType, literalType } from "./constants.js";
import type { Context, Frame } from "./context.js";
import { checkLayout } from "./datatypes.js";
import {
  refuseType,
  requireEqual,
  requireField,
  requireForm,
  requireInstance,
} from "./expectations.js";
import { judgment, quotedName, showValue } from "./show.js";
import { inContext } from "./shown-context.js";
import { synthesizeCoercion, synthesizeTerm } from "./terms.js";

type Bound = Map<Variable, Value>;

/** Checks that `pattern` matches values of `type`, and adds its variables to `frame`. */
export function bindPattern<X extends Extension>(
  frame: Frame<X>,
  pattern: Pattern<X>,
  type: Value,
): void {
  const bound: Bound = new Map();
  checkPattern(frame.context.suspend(), pattern, type, bound);
  for (const [variable, own] of bound) frame.defineTerm(variable, own);
}

function checkPattern<X extends Extension>(
  context: Context<X>,
  pattern: Pattern<X>,
  type: Value,
  bound: Bound,
): void {
  const { checker } = context;
  const outer = checker.span;
  checker.span = pattern.span ?? outer;
  checker.recorder?.open(
    judgment(checker.rules.printer.pattern(pattern), "matches", showValue(context, type)),
    `P-${pattern.tag}`,
    inContext(context),
  );
  checkByCases(context, pattern, type, bound);
  checker.recorder?.close();
  checker.span = outer;
}

function checkByCases<X extends Extension>(
  context: Context<X>,
  pattern: Pattern<X>,
  type: Value,
  bound: Bound,
): void {
  const checkPart = (part: Pattern<X> | undefined, partType: Value): void => {
    if (part !== undefined) checkPattern(context, part, partType, bound);
  };
  switch (pattern.tag) {
    case "Wildcard":
      return;
    case "Literal":
      return requireEqual(context, literalType(context, pattern), type);
    case "Bind":
      addVariable(context, bound, pattern.variable, type);
      return checkPart(pattern.pattern, type);
    case "Record":
      requireForm(context, type, "Product");
      for (const { label, value } of pattern.fields) {
        checkPart(value, requireField(context, type, "Product", label));
      }
      return;
    case "Inject":
      return checkPart(pattern.argument, requireField(context, type, "Sum", pattern.label));
    case "Construct": {
      const { from, to } = synthesizeCoercion(context, pattern.coercion);
      requireEqual(context, from, type);
      return checkPart(pattern.argument, checkLayout(context, pattern.layout, to, pattern.label));
    }
    case "Tagged": {
      requireEqual(context, exnType(context), type);
      const tag = synthesizeTerm(context, pattern.exceptionTag);
      return checkPart(pattern.argument, requireInstance(context, tag, "tag"));
    }
    case "Ref":
      return checkPart(pattern.content, requireInstance(context, type, "ref"));
    case "List":
    case "Vector": {
      const isList = pattern.tag === "List";
      const item = isList ? listItem(context, type) : requireInstance(context, type, "vector");
      for (const part of pattern.items) checkPart(part, item);
      return;
    }
    case "Or":
      return checkAlternatives(context, pattern.alternatives, type, bound);
    default:
      return unreachable(pattern);
  }
}

function addVariable(context: Context, bound: Bound, variable: Variable, type: Value): void {
  if (variable === "_") return;
  if (bound.has(variable)) {
    context.refuse(
      "pattern-variables",
      "the pattern binds ",
      quotedName(context, variable),
      " twice",
    );
  }
  bound.set(variable, type);
}

function listItem(context: Context, type: Value): Value {
  const list = context.checker.definitions.normalise(type);
  const kind = list.tag === "Apply" ? list.operator.kind : undefined;
  if (list.tag !== "Apply" || kind?.tag !== "Pi" || kind.param.tag !== "Type") {
    return refuseType(context, "a list", type);
  }
  if (list.operator !== listOperator(context)) {
    requireEqual(context, list, listType(context, list.argument));
  }
  return list.argument;
}

function checkAlternatives<X extends Extension>(
  context: Context<X>,
  alternatives: readonly Pattern<X>[],
  type: Value,
  bound: Bound,
): void {
  const [first, ...others] = alternatives.map((alternative) => {
    const own: Bound = new Map();
    checkPattern(context, alternative, type, own);
    return own;
  });
  const refuse = (): never =>
    context.refuse("pattern-variables", "the alternatives must bind the same variables");
  for (const [variable, own] of first ?? refuse()) {
    for (const other of others) requireEqual(context, other.get(variable) ?? refuse(), own);
    addVariable(context, bound, variable, own);
  }
  if (others.some((other) => other.size !== first?.size)) refuse();
}
