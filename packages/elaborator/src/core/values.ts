/** Value declarations. */
import { unitCon } from "@knotml/core";
import type { Binding, Term } from "@knotml/modules";
import type { Declaration, Expression, Pattern, TypeVariable, ValueBinding } from "@knotml/syntax";
import { forbidAffine } from "../affine/places.js";
import { newMeta, report, watchErrors, type Context, type Emit } from "../context.js";
import { builtinException, typeApply, typeLambda, variableTerm } from "../emit/terms.js";
import { describeNotGeneralisable } from "../errors/core.js";
import type { Reason } from "../errors/mismatch.js";
import { describeReboundTypeVariable } from "../errors/names.js";
import type { Environment, ValueEntry } from "../types/modules.js";
import { unitType } from "../types/standard.js";
import { applyName, newTypeVariable, type Type, type TypeName } from "../types/type.js";
import { confine } from "../types/unify.js";
import { someNode } from "../types/walk.js";
import { warnAboutCoverage } from "./coverage-warnings.js";
import { checkExpression } from "./expressions.js";
import {
  bindFunctions,
  checkFunctions,
  functionOfClauses,
  functionOfValue,
  type BoundValue,
} from "./functions.js";
import { generalise, isNonExpansive } from "./generalise.js";
import { PatternChecker, type CheckedPattern, type PatternVariable } from "./patterns.js";
import { checkDistinct } from "./restrictions.js";
import { openRows } from "./rows.js";
import { withTypeVariables } from "./type-expressions.js";
import { unguardedTypeVariables } from "./type-variables.js";
import { postpone, startDeclaration, type Start } from "./undecided.js";

export type ValueDeclaration = Declaration & { readonly tag: "Val" | "Fun" | "Do" | "Expression" };

/** Rule 15. */
export function elaborateValues(
  outer: Context,
  declaration: ValueDeclaration,
  target: Environment,
): void {
  const start = startDeclaration(outer);
  const scoped = scopeTypeVariables(outer, declaration);
  const context = withTypeVariables(
    outer.structureLevel ? { ...outer, structureLevel: false } : outer,
    scoped,
  );

  const bindings = valueBindings(declaration);
  const isTopLevel = outer.structureLevel && !outer.inStructure;
  const plain = bindings
    .filter(({ recursive }) => !recursive)
    .map((binding) => checkBinding(context, binding, isTopLevel));
  const definitions =
    declaration.tag === "Fun"
      ? declaration.bindings.map((binding) => functionOfClauses(context, binding))
      : bindings
          .filter(({ recursive }) => recursive)
          .map((binding) => functionOfValue(context, binding));
  const functions = checkFunctions(context, definitions);

  postpone(outer, start);
  for (const binding of plain) if (!binding.isValue) restrict(outer, binding, start, scoped);
  const bound = plain.flatMap((binding) => bindPlain(outer, binding, start, scoped));
  if (functions.length > 0) {
    const params = generalise(
      context,
      functions.map(({ type }) => type),
      start.time,
      scoped,
    );
    for (const value of bindFunctions(outer, functions, params)) bound.push(value);
  }
  checkDistinct(
    outer,
    bound.map(({ name }) => name),
    "variable",
    "this declaration",
  );
  for (const { name, type } of outer.structureLevel
    ? plain.flatMap(({ variables }) => variables)
    : [])
    forbidAffine(outer, name.span, type, { tag: "Component", name: name.text });
  for (const { name, entry } of bound) target.values.set(name.text, entry);
}

function scopeTypeVariables(context: Context, declaration: ValueDeclaration): TypeName[] {
  const written = "typeVariables" in declaration ? declaration.typeVariables : [];
  checkDistinct(context, written, "type variable", "this declaration");
  const names = new Map<string, TypeVariable>();
  for (const name of written) {
    if (context.typeVariables.has(name.text)) report(context, describeReboundTypeVariable(name));
    names.set(name.text, name);
  }
  for (const name of unguardedTypeVariables(declaration)) {
    if (!context.typeVariables.has(name.text) && !names.has(name.text)) names.set(name.text, name);
  }
  return [...names.values()].map(({ text, span, isAffine }) =>
    context.unit.clock.stamp({ ...newTypeVariable(text, isAffine && span), origin: { span } }),
  );
}

/** `do e` is `val () = e`, and a top-level `e;` is `val it = e`. */
function valueBindings(declaration: ValueDeclaration): readonly ValueBinding[] {
  if (declaration.tag === "Val") return declaration.bindings;
  if (declaration.tag === "Fun") return [];
  const { expression, span } = declaration;
  const pattern: Pattern =
    declaration.tag === "Do"
      ? { tag: "Tuple", items: [], span }
      : { tag: "Name", name: { qualifiers: [], name: { text: "it", span }, span }, span };
  return [{ recursive: false, pattern, expression, span }];
}

interface CheckedBinding {
  readonly expression: Expression;
  readonly type: Type;
  readonly pattern: CheckedPattern;
  readonly variables: readonly PatternVariable[];
  readonly emit: Emit<Term>;
  readonly isValue: boolean;
}

/** Rule 25. */
function checkBinding(
  context: Context,
  binding: ValueBinding,
  isTopLevel: boolean,
): CheckedBinding {
  const { expression } = binding;
  const hasFailed = watchErrors(context);
  const checker = new PatternChecker(context);
  const type = newMeta(context);
  const pattern = checker.check(binding.pattern, type, { tag: "Matched" });
  const reason: Reason =
    binding.pattern.tag === "Typed"
      ? { tag: "Annotation", span: binding.pattern.type.span }
      : { tag: "Bound", span: binding.pattern.span };
  const emit = checkExpression(context, expression, type, reason);
  if (pattern.shape.tag !== "Any" && checker.isUnderstood && !hasFailed()) {
    // The Definition asks for no warning at top level, where `Bind` is raised at once.
    const rule = { params: [binding.pattern], shapes: [pattern.shape] };
    warnAboutCoverage(context, "Bind", [rule], { span: binding.pattern.span, mayFail: isTopLevel });
  }
  const variables = [...checker.variables.values()];
  return {
    expression,
    type,
    pattern,
    variables,
    emit,
    isValue: isNonExpansive(context, expression),
  };
}

/** The value restriction. The scoped variables may still appear in annotations, as any one type. */
function restrict(
  context: Context,
  binding: CheckedBinding,
  start: Start,
  scoped: readonly TypeName[],
): void {
  const isWeak = ({ type }: PatternVariable): boolean =>
    someNode(type, (node) => node.tag === "Meta" && !node.families);
  if (context.structureLevel) context.unit.restricted.push(...binding.variables.filter(isWeak));
  if (scoped.length === 0) return;
  for (const { type } of binding.variables) {
    const clash = confine(type, start.time);
    if (clash?.tag !== "Escape") continue;
    report(context, describeNotGeneralisable(binding.expression.span, clash.name));
    break;
  }
  for (const name of scoped)
    context.block.add(() => ({
      tag: "Con",
      variable: context.unit.cons.variable(name),
      con: unitCon,
    }));
}

function bindPlain(
  context: Context,
  binding: CheckedBinding,
  start: Start,
  scoped: readonly TypeName[],
): BoundValue[] {
  const params = binding.isValue ? generalise(context, [binding.type], start.time, scoped) : [];
  const entry = ({ name, type }: PatternVariable, variable: string): BoundValue => {
    const value: ValueEntry = {
      tag: "Value",
      scheme: { params, body: type },
      access: { tag: "Variable", variable },
      span: name.span,
    };
    return { name, entry: value };
  };
  const isMonomorphic = params.length === 0 && openRows(context, params).length === 0;
  if (isMonomorphic || binding.pattern.isWhole) {
    context.block.add(() => emitDirectly(context, binding, params));
    return binding.variables.map((bound) => entry(bound, bound.variable));
  }
  const whole = emitPolymorphicTuple(context, binding, params);
  const args = (): Type[] => params.map((param) => applyName(param));
  return binding.variables.map((bound) => {
    const variable = context.unit.variable(bound.name.text);
    const field = (): Term => ({
      tag: "Select",
      record: typeApply(context, whole, args()),
      label: bound.name.text,
    });
    context.block.add(() => ({
      tag: "Value",
      variable,
      term: typeLambda(context, params, field()),
    }));
    return entry(bound, variable);
  });
}

function emitDirectly(
  context: Context,
  binding: CheckedBinding,
  params: readonly TypeName[],
): Binding {
  const term = typeLambda(context, params, binding.emit());
  const { span } = binding.expression;
  if (!binding.pattern.isWhole)
    return {
      tag: "Destructure",
      pattern: binding.pattern.emit(),
      term,
      failure: builtinException("Bind"),
      span,
    };
  return { tag: "Value", variable: binding.variables[0]?.variable ?? "_", term, span };
}

/** A polymorphic pattern becomes one tuple of its variables, forced once so that `Bind` is on time. */
function emitPolymorphicTuple(
  context: Context,
  binding: CheckedBinding,
  params: readonly TypeName[],
): Term {
  const variable = context.unit.variable("matched");
  const fields = binding.variables.map((bound) => ({
    label: bound.name.text,
    value: variableTerm(bound.variable),
  }));
  const match = (): Term => ({
    tag: "Match",
    scrutinee: binding.emit(),
    rules: [{ pattern: binding.pattern.emit(), body: { tag: "Record", fields } }],
    failure: builtinException("Bind"),
  });
  const whole = variableTerm(variable);
  context.block.add(() => ({ tag: "Value", variable, term: typeLambda(context, params, match()) }));
  context.block.add(() => ({
    tag: "Value",
    variable: "_",
    term: typeApply(
      context,
      whole,
      params.map(() => unitType),
    ),
  }));
  return whole;
}
