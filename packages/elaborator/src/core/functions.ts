/** Recursive functions: `fun`, and `val rec`. */
import type { Variable } from "@knotml/core";
import type { Span } from "@knotml/source";
import type {
  Expression,
  FunctionBinding,
  Name,
  Pattern,
  TypeExpression,
  ValueBinding,
} from "@knotml/syntax";
import { fails, inspectorOf, newMeta, report, withBindings, type Context } from "../context.js";
import { describeRecursiveValue } from "../errors/core.js";
import { describeRedefinedConstructor } from "../errors/warnings.js";
import { itemAt } from "../lists.js";
import type { ValueEntry } from "../types/modules.js";
import { arrow, type Type, type TypeName } from "../types/type.js";
import { expectType } from "./expect.js";
import {
  casesOf,
  type Case,
  checkFunction,
  emitFunction,
  type EmitMatch,
  type MatchSite,
} from "./matches.js";
import { checkValueName } from "./restrictions.js";
import { elaborateType } from "./type-expressions.js";

export interface BoundValue {
  readonly name: Name;
  readonly entry: ValueEntry;
}

/** A function whose body has yet to be checked. `val rec f as g` gives one several names. */
export interface Definition {
  readonly names: readonly Name[];
  /** The name as each later clause of a `fun` writes it. */
  readonly repeats?: readonly Name[];
  readonly variable: Variable;
  readonly type: Type;
  readonly cases: readonly Case[];
  readonly site: MatchSite;
}

export interface CheckedFunction extends Definition {
  readonly emitMatch: EmitMatch;
}

function define(
  context: Context,
  names: readonly Name[],
  cases: readonly Case[],
  span: Span,
  functionName?: string,
): Definition {
  for (const name of names) {
    if (fails(context, () => checkValueName(context, name))) continue;
    const hidden = context.frame.lookup("values", name.text);
    if (hidden && hidden.tag !== "Value")
      context.unit.warn(
        context.unit.settings.valrecConstr,
        describeRedefinedConstructor(name, hidden.span),
      );
  }
  const params = (cases[0]?.params ?? [undefined]).map(() => newMeta(context));
  const result = newMeta(context);
  const type = params.reduceRight<Type>((rest, param) => arrow(param, rest), result);
  const variable = context.unit.variable(names[0]?.text ?? "function");
  return { names, variable, type, cases, site: { span, params, result, functionName } };
}

export function functionOfClauses(
  context: Context,
  { name, clauses }: FunctionBinding,
): Definition {
  const definition = define(context, [name], clauses, itemAt(clauses, 0).name.span, name.text);
  return { ...definition, repeats: clauses.slice(1).map((clause) => clause.name) };
}

export function functionOfValue(context: Context, binding: ValueBinding): Definition {
  const annotations: TypeExpression[] = [];
  const names = recursiveNames(context, binding.pattern, annotations);
  let expression: Expression = binding.expression;
  for (; expression.tag === "Typed"; expression = expression.expression)
    annotations.push(expression.type);
  if (expression.tag !== "Fn") report(context, describeRecursiveValue(expression.span));
  const definition = define(
    context,
    names,
    expression.tag === "Fn" ? casesOf(expression.rules) : [],
    expression.span,
  );
  for (const annotation of annotations) {
    const reason = { tag: "Annotation", span: annotation.span } as const;
    expectType(
      context,
      binding.expression.span,
      elaborateType(context, annotation),
      definition.type,
      reason,
    );
  }
  return definition;
}

/** The variables of a `val rec`'s pattern. They are variables even if they were constructors. */
function recursiveNames(context: Context, pattern: Pattern, annotations: TypeExpression[]): Name[] {
  if (pattern.tag === "Wildcard") return [];
  if (pattern.tag === "Name" && pattern.name.qualifiers.length === 0) return [pattern.name.name];
  if (pattern.tag !== "Typed" && pattern.tag !== "Layered") {
    report(context, describeRecursiveValue(pattern.span));
    return [];
  }
  if (pattern.type) annotations.push(pattern.type);
  const inner = recursiveNames(context, pattern.pattern, annotations);
  return pattern.tag === "Layered" ? [pattern.name, ...inner] : inner;
}

function boundValues(
  definitions: readonly Definition[],
  params: readonly TypeName[],
): BoundValue[] {
  return definitions.flatMap(({ names, variable, type }) =>
    names.map((name): BoundValue => {
      const scheme = { params, body: type };
      return {
        name,
        entry: { tag: "Value", scheme, access: { tag: "Variable", variable }, span: name.span },
      };
    }),
  );
}

/** Rule 26. Checks the bodies, in which each of the functions is monomorphic. */
export function checkFunctions(
  outer: Context,
  definitions: readonly Definition[],
): CheckedFunction[] {
  if (definitions.length === 0) return [];
  const values = new Map(boundValues(definitions, []).map(({ name, entry }) => [name.text, entry]));
  const context = withBindings(outer, { values });
  return definitions.map((definition) => ({
    ...definition,
    emitMatch: checkFunction(context, definition.cases, definition.site),
  }));
}

export function bindFunctions(
  context: Context,
  functions: readonly CheckedFunction[],
  params: readonly TypeName[],
): BoundValue[] {
  const { cons } = context.unit;
  context.block.add(() => ({
    tag: "Functions",
    typeParameters: params.map((param) => cons.variable(param)),
    functions: functions.map(({ variable, type, site, emitMatch }) => ({
      variable,
      type: cons.type(type),
      lambda: emitFunction(context, site, emitMatch),
    })),
  }));
  const bound = boundValues(functions, params);
  const inspector = inspectorOf(context);
  for (const definition of inspector ? functions : []) {
    const [first] = boundValues([definition], params);
    if (first)
      for (const { span, text } of definition.repeats ?? [])
        inspector?.noteRepeat(span, text, first.entry);
  }
  return bound;
}
