/** Recursive types, their coercions, and what erasure is told about them. */
import { replaceHead } from "../semantics/eliminate.js";
import {
  headOf,
  isPath,
  type Product,
  type Redex,
  type Value,
  type ValueOf,
} from "../semantics/values.js";
import type { ConstructorLayout, Layout } from "../syntax/terms.js";
import type { Context } from "./context.js";
import { refuseType, requireField, requireForm } from "./expectations.js";
import { isExpandable } from "./kind-classes.js";
import { quoted, quotedValue, showKindValue } from "./show.js";

/** expand(type), where `type` must be a recursive path that expands (thesis Figure 8.6). */
export function expand(context: Context, type: Value): Value {
  const { definitions, evaluator, rules } = context.checker;
  const path = definitions.normalise(type);
  if (!isPath(path)) return refuseType(context, "a recursive type", type);
  const head = headOf(path);
  if (head.tag === "Atom") {
    return replaceHead(
      path,
      rules.datatype?.(head) ?? refuseType(context, "a recursive type", type),
    );
  }
  if (!(head.expandable ??= isExpandable(evaluator, head.kind))) {
    const kind = quoted(showKindValue(context, head.kind));
    context.refuse("not-expandable", "a μ of kind ", kind, " cannot be folded or unfolded");
  }
  return replaceHead(path, head.body(head));
}

/** The type of the alternative `label` of `type`, a sum that `layout` must describe. */
export function checkLayout(context: Context, layout: Layout, type: Value, label: string): Value {
  const argument = requireField(context, type, "Sum", label);
  const sum = requireForm(context, type, "Sum");
  const { agreedLayouts } = context.checker;
  // The whole is compared once. Other instances of the sum are compared where they are used.
  if (agreedLayouts.get(layout) !== sum.fields.labels) {
    checkWholeLayout(context, layout, sum);
    agreedLayouts.set(layout, sum.fields.labels);
  }
  checkConstructor(context, findConstructor(layout, label), argument);
  return argument;
}

function checkWholeLayout(context: Context, layout: Layout, sum: ValueOf<"Sum">): void {
  const refuse = (): never => {
    const names = layout.map(({ name }) => name).join(", ");
    const type = quotedValue(context, sum);
    return context.refuse("layout-mismatch", type, " does not have the sorted labels ", names);
  };
  if (layout.length !== sum.fields.labels.names.length) refuse();
  let previous: string | undefined;
  for (const constructor of layout) {
    if (previous !== undefined && previous >= constructor.name) refuse();
    checkConstructor(context, constructor, sum.fields.find(constructor.name) ?? refuse());
    previous = constructor.name;
  }
}

/** A binary search of a layout that is known to hold `label`. */
function findConstructor(layout: Layout, label: string): ConstructorLayout {
  let [low, high] = [0, layout.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((layout[middle] as ConstructorLayout).name < label) low = middle + 1;
    else high = middle;
  }
  return layout[low] as ConstructorLayout;
}

function checkConstructor(
  context: Context,
  { name, argument }: ConstructorLayout,
  type: Value,
): void {
  if (argument === "value") return;
  const labels = argument === "none" ? [] : argument;
  const record = context.checker.definitions.normalise(type);
  if (record.tag === "Product" && record.fields.labels.names.length === labels.length) {
    const own = record.fields.labels;
    if (own.names.every((label, index) => label === labels[index])) return;
    const listed = new Set(labels);
    if (own.names.every((label) => listed.has(label))) return;
  }
  const claim = argument === "none" ? "no argument" : `the fields {${labels.join(", ")}}`;
  const actual = quotedValue(context, type);
  context.refuse("layout-mismatch", `the layout gives \`${name}\` ${claim}, but it takes `, actual);
}

/** Whether a value of this type is made of coercions alone, so that erasure may drop it. */
export function holdsOnlyCoercions(context: Context, type: Value): boolean {
  const { definitions, evaluator } = context.checker;
  const normal = definitions.normalise(type);
  if (normal.tag === "Forall") {
    return holdsOnlyCoercions(context, normal.body(evaluator.fresh(normal.name, normal.param)));
  }
  if (normal.tag !== "Product") return normal.tag === "Coercion";
  if (normal.origin && givesOnlyCoercions(context, normal.origin)) return true;
  return fieldsHoldOnlyCoercions(context, normal);
}

function fieldsHoldOnlyCoercions(context: Context, { fields }: Product): boolean {
  return fields.entries().every(([, field]) => holdsOnlyCoercions(context, field));
}

const verdicts = new WeakMap<Value, boolean>();

/** Whether a type function does so for any argument, which is decided once. */
function givesOnlyCoercions(context: Context, { operator }: Redex): boolean {
  let verdict = verdicts.get(operator);
  if (verdict === undefined) {
    verdicts.set(operator, false);
    const result = operator.body(context.checker.evaluator.fresh(operator.name, operator.param));
    verdicts.set(
      operator,
      (verdict = result.tag === "Product" && fieldsHoldOnlyCoercions(context, result)),
    );
  }
  return verdict;
}
