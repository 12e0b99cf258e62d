/** Type expressions. */
import type { Span } from "@knotml/source";
import type { Name, TypeExpression } from "@knotml/syntax";
import { report, type Context } from "../context.js";
import { describeTypeArity, describeUnboundTypeVariable } from "../errors/names.js";
import { longText, lookupIn, lookupLong } from "../lookup.js";
import { projectStatically } from "../modules/projection.js";
import type { TypeEntry } from "../types/modules.js";
import { applyScheme } from "../types/substitute.js";
import {
  applyName,
  arrow,
  errorType,
  newTypeVariable,
  record,
  tuple,
  type Type,
  type TypeName,
} from "../types/type.js";
import { someNode } from "../types/walk.js";
import { checkDistinct, checkDistinctLabels } from "./restrictions.js";

/** Rule 48 needs no clause: the tree keeps no parentheses. */
export function elaborateType(context: Context, expression: TypeExpression): Type {
  switch (expression.tag) {
    case "Variable": {
      // Rule 44
      const variable = context.typeVariables.get(expression.name.text);
      if (variable) return applyName(variable);
      report(context, describeUnboundTypeVariable(expression.name));
      return errorType;
    }
    case "Apply": {
      // Rule 46
      const entry = lookupLong(context, "types", expression.name);
      return applyEntry(
        context,
        entry,
        longText(expression.name),
        expression.name.span,
        expression,
      );
    }
    case "Project": {
      // Thesis rule 9.13
      const owner = projectStatically(context, expression.module);
      const entry = lookupIn(context, owner, "types", expression.name);
      return applyEntry(
        context,
        entry,
        `${owner.text}.${expression.name.text}`,
        expression.span,
        expression,
      );
    }
    case "Record": // Rules 45 and 49
      checkDistinctLabels(context, expression.fields);
      return record(
        expression.fields.map(({ label, value }) => ({
          label: label.text,
          type: elaborateType(context, value),
        })),
      );
    case "Tuple":
      return tuple(expression.items.map((item) => elaborateType(context, item)));
    case "Arrow": // Rule 47
      return arrow(
        elaborateType(context, expression.param),
        elaborateType(context, expression.result),
      );
  }
}

function applyEntry(
  context: Context,
  entry: TypeEntry | undefined,
  text: string,
  nameSpan: Span,
  use: { readonly args: readonly TypeExpression[]; readonly span: Span },
): Type {
  const args = use.args.map((argument) => elaborateType(context, argument));
  if (!entry || entry.broken) return errorType;
  if (entry.params.length !== args.length) {
    if (args.some(({ tag }) => tag === "Error")) return errorType;
    report(context, describeTypeArity(use.span, text, entry.params.length, args.length));
    return errorType;
  }
  const type = applyScheme(entry, args);
  const span = context.mode === "outline" ? nameSpan : undefined;
  if (type.tag === "Alias" && entry.body.tag === "Alias") {
    return type.text === text && !span ? type : { ...type, text, span };
  }
  return type.tag === "Apply" && span ? { ...type, span } : type;
}

/** Brings the parameters of a type declaration into scope. */
export function bindTypeParameters(
  context: Context,
  names: readonly Name[],
): [Context, TypeName[]] {
  if (names.length === 0) return [context, []];
  checkDistinct(context, names, "type variable", "these parameters");
  const params = names.map(({ text }) => newTypeVariable(text));
  return [withTypeVariables(context, params), params];
}

export function withTypeVariables(context: Context, variables: readonly TypeName[]): Context {
  if (variables.length === 0) return context;
  const typeVariables = new Map(context.typeVariables);
  for (const variable of variables) typeVariables.set(variable.text, variable);
  return { ...context, typeVariables };
}

export interface Abbreviation {
  readonly params: readonly Name[];
  readonly name: { readonly span: Span };
  readonly definition: TypeExpression;
  readonly span: Span;
}

/** `params text = definition`, in a declaration, a specification or `where type`. */
export function elaborateAbbreviation(
  outer: Context,
  text: string,
  binding: Abbreviation,
): TypeEntry {
  const [context, params] = bindTypeParameters(outer, binding.params);
  const expansion = elaborateType(context, binding.definition);
  const { span } = binding.name;
  const isUsed = (param: TypeName): boolean =>
    someNode(expansion, (type) => type.tag === "Apply" && type.name === param);
  // An argument that is ignored must not count as part of the type, so such a name is not kept.
  if (!params.every(isUsed)) return { params, body: expansion, span };
  const args = params.map((param) => applyName(param));
  return { params, body: { tag: "Alias", text, args, expansion, definedAt: binding.span }, span };
}

/** The first part of a type that passes the test. It looks into no module. */
export function findInType(
  type: TypeExpression,
  test: (part: TypeExpression) => boolean,
): TypeExpression | undefined {
  if (test(type)) return type;
  for (const part of partsOfType(type)) {
    const found = findInType(part, test);
    if (found) return found;
  }
  return undefined;
}

function partsOfType(type: TypeExpression): readonly TypeExpression[] {
  switch (type.tag) {
    case "Variable":
      return [];
    case "Apply":
    case "Project":
      return type.args;
    case "Record":
      return type.fields.map(({ value }) => value);
    case "Tuple":
      return type.items;
    case "Arrow":
      return [type.param, type.result];
  }
}
