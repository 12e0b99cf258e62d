/** Sorts, indices and types as they are written: Γ ⊢ T :: ∗. */
import { reject, unreachable, type Span } from "@knotml/source";
import { formula, type Formula } from "../integers/formula.js";
import { linear, type Linear } from "../integers/linear.js";
import { addIndex, demand, detailsOf, freshIndex, member, type Context } from "./context.js";
import { printType, quoteType } from "./print.js";
import type { IndexBinding, Sort, Type } from "./syntax.js";
import { arrow, instantiate, quantify } from "./types.js";

function lookUpIndex(context: Context, name: string, span: Span | undefined): Linear {
  const variable = context.indices.get(name);
  if (variable !== undefined) return linear.variable(variable);
  const note = context.variables.has(name)
    ? { note: `\`${name}\` is a term, and a type may depend only on indices.` }
    : {};
  return reject(span, "unbound-index", `the index \`${name}\` is not bound`, note);
}

export const resolveIndex = (context: Context, index: Linear, span: Span | undefined): Linear =>
  linear.substitute(index, (name) => lookUpIndex(context, name, span));

export const resolveFormula = (
  context: Context,
  written: Formula,
  span: Span | undefined,
): Formula => formula.substitute(written, (name) => lookUpIndex(context, name, span));

/** What it takes for `index` to be in a sort. */
export function membership(
  context: Context,
  sort: Sort,
  index: Linear,
  span: Span | undefined,
): Formula {
  if (sort.tag === "Named") {
    const condition =
      context.sorts.get(sort.name) ??
      reject(span, "unbound-sort", `\`${sort.name}\` is not a sort`);
    return formula.substitute(condition, (name) => (name === member ? index : undefined));
  }
  const own = formula.substitute(sort.condition, (name) =>
    name === sort.variable ? index : lookUpIndex(context, name, span),
  );
  return formula.and(membership(context, sort.base, index, span), own);
}

/** Γ, x : I, and the function that puts the same binder around a type. */
export function bindIndex(
  outer: Context,
  { variable: written, sort }: IndexBinding,
  span: Span | undefined,
): { context: Context; index: Linear; around(tag: "Pi" | "Sigma", body: Type): Type } {
  const variable = freshIndex(outer, written);
  const index = linear.variable(variable);
  const condition = membership(outer, sort, index, span);
  return {
    context: addIndex(outer, variable, condition, written),
    index,
    around: (tag, body) => quantify(tag, variable, condition, body),
  };
}

const rules = {
  Family: "DML-K-App",
  Arrow: "DML-K-Arrow",
  Product: "DML-K-Product",
  Pi: "DML-K-Pi",
  Sigma: "DML-K-Sigma",
};

export function resolveType(context: Context, type: Type): Type {
  const { recorder } = context.work;
  recorder?.open([printType(type), " :: ∗"], rules[type.tag], detailsOf(context, true));
  const resolved = resolveByForm(context, type);
  recorder?.close();
  return resolved;
}

function resolveByForm(context: Context, type: Type): Type {
  switch (type.tag) {
    case "Family":
      return applyFamily(context, type);
    case "Arrow":
      return arrow(resolveType(context, type.domain), resolveType(context, type.codomain));
    case "Product":
      return {
        tag: "Product",
        first: resolveType(context, type.first),
        second: resolveType(context, type.second),
      };
    case "Pi":
    case "Sigma": {
      const bound = bindIndex(context, type, type.span);
      return bound.around(type.tag, resolveType(bound.context, type.body));
    }
    default:
      return unreachable(type);
  }
}

/** DML-K-App: each index must be in the sort of its parameter. */
function applyFamily(context: Context, type: Type & { tag: "Family" }): Type {
  const { name, indices, span } = type;
  const hint = context.sorts.has(name)
    ? {
        note: `\`${name}\` is a sort of indices. Integers that a program computes have type \`Int\`.`,
      }
    : {};
  const { whole, arity } =
    context.families.get(name) ?? reject(span, "unbound-type", `\`${name}\` is not a type`, hint);
  if (indices.length > 0 && indices.length !== arity) {
    reject(
      span,
      "wrong-arity",
      `\`${name}\` takes ${arity} ${arity === 1 ? "index" : "indices"}, not ${indices.length}`,
    );
  }
  return indices.reduce((rest, index) => {
    if (rest.tag !== "Sigma") return rest;
    const { condition, body } = instantiate(
      rest,
      resolveIndex(context, index, span),
      context.work.fuel,
    );
    demand(context, condition, { span, describe: () => `for ${quoteType(type)} to be a type` });
    return body;
  }, whole);
}
