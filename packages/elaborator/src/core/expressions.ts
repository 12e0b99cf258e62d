/** Expressions. A clause that cites no rule is a derived form, of the Definition's appendix A. */
import { unitCon } from "@knotml/core";
import type { Binding, Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { Expression } from "@knotml/syntax";
import { inClosure, logUse, startBranches } from "../affine/logging.js";
import {
  apart,
  inspectorOf,
  newMeta,
  report,
  watchErrors,
  withNewEnvironment,
  type Context,
  type Emit,
} from "../context.js";
import { elaborateDeclarations } from "../declarations.js";
import { booleanTerm, letTerm, unitTerm, variableTerm } from "../emit/terms.js";
import { describeEscapeFromLet, describeNotFunction } from "../errors/core.js";
import type { Reason } from "../errors/mismatch.js";
import { describeDiscardedValue } from "../errors/warnings.js";
import { itemAt, zip } from "../lists.js";
import { longText, lookupLong, tryLookup } from "../lookup.js";
import { inferPack } from "../modules/packages.js";
import { inferProjection } from "../modules/projection.js";
import { baseType, boolType, exnType, listType, unitType } from "../types/standard.js";
import { headNormalise } from "../types/substitute.js";
import { arrow, errorType, isTuple, record, type Type } from "../types/type.js";
import { confine, poison, unify } from "../types/unify.js";
import { inferConstant } from "./constants.js";
import { expectType } from "./expect.js";
import { inferImport } from "./foreign.js";
import { failedExpression, inferIdentifier, inlineFunction, type Inferred } from "./identifiers.js";
import { casesOf, checkFunction, checkMatch, emitFunction } from "./matches.js";
import { checkDistinctLabels } from "./restrictions.js";
import { elaborateType } from "./type-expressions.js";
import { flexibleRecordType } from "./undecided.js";

type Form<Tag extends Expression["tag"]> = Expression & { readonly tag: Tag };

/** Rules 5 and 7 need no clause: the tree keeps neither parentheses nor the class of atoms. */
export function inferExpression(context: Context, expression: Expression): Inferred {
  switch (expression.tag) {
    case "Constant": // Rule 1
      return inferConstant(context, expression.constant, expression.span);
    case "Name": {
      // Rule 2
      const entry = lookupLong(context, "values", expression.name);
      if (!entry) return failedExpression;
      logUse(context, entry, expression.span);
      return inferIdentifier(context, entry, expression.span);
    }
    case "Record": // Rules 3 and 6
      checkDistinctLabels(context, expression.fields);
      return recordOf(
        expression.fields.map(({ label, value }) => [label.text, inferExpression(context, value)]),
      );
    case "Tuple":
      return recordOf(
        expression.items.map((item, index) => [`${index + 1}`, inferExpression(context, item)]),
      );
    case "Selector":
      return inferSelector(context, expression);
    case "List":
    case "Vector":
      return inferItems(context, expression);
    case "Sequence":
      return inferSequence(context, expression.items);
    case "Let": // Rule 4
      return inferLet(context, expression);
    case "Apply": // Rule 8
      return inferApplication(context, expression);
    case "Typed": {
      // Rule 9
      const type = elaborateType(context, expression.type);
      const reason: Reason = { tag: "Annotation", span: expression.type.span };
      return { type, emit: checkExpression(context, expression.expression, type, reason) };
    }
    case "Handle": // Rule 10
      return inferHandle(context, expression);
    case "Raise": // Rule 11
      return inferRaise(context, expression);
    case "Fn": {
      // Rule 12
      const [param, result] = [newMeta(context), newMeta(context)];
      const site = { span: expression.span, params: [param], result };
      const emitMatch = checkFunction(context, casesOf(expression.rules), site);
      return { type: arrow(param, result), emit: () => emitFunction(context, site, emitMatch) };
    }
    case "AndAlso":
    case "OrElse":
      return inferConnective(context, expression);
    case "If":
      return inferIf(context, expression);
    case "While":
      return inClosure(context, "loop", expression.span, () => inferWhile(context, expression));
    case "Case":
      return inferCase(context, expression);
    case "Project": // Thesis rule 9.16
      return inferProjection(context, expression.module, expression.name, expression.span);
    case "Pack": // Thesis rule 9.25
      return inferPack(context, expression);
    case "Import":
      return inferImport(context, expression);
  }
}

/** As `inferExpression` and then `expectType`, but a tuple's mistake is blamed on its component. */
export function checkExpression(
  context: Context,
  expression: Expression,
  expected: Type,
  reason: Reason,
): Emit<Term> {
  if (expression.tag === "Tuple") {
    const head = headNormalise(expected);
    if (
      head.tag === "Record" &&
      head.fields.length === expression.items.length &&
      isTuple(head.fields)
    ) {
      // One component that does not fit usually explains the others.
      const hasFailed = watchErrors(context);
      const items = zip(expression.items, head.fields).map(([item, { label, type }]) => ({
        label,
        emit: checkExpression(context, item, hasFailed() ? errorType : type, reason),
      }));
      return () => ({
        tag: "Record",
        fields: items.map(({ label, emit }) => ({ label, value: emit() })),
      });
    }
  }
  const { type, emit } = inferExpression(context, expression);
  if (!expectType(context, expression.span, expected, type, reason)) {
    // Unlike `poison`, unifying also reaches the result of an overloaded operator.
    if (expression.tag === "Apply") unify(type, errorType);
    else poison(type, errorType);
    poison(expected, errorType);
  }
  return emit;
}

function recordOf(fields: readonly (readonly [string, Inferred])[]): Inferred {
  return {
    type: record(fields.map(([label, { type }]) => ({ label, type }))),
    emit: () => ({
      tag: "Record",
      fields: fields.map(([label, { emit }]) => ({ label, value: emit() })),
    }),
  };
}

function inferSelector(
  context: Context,
  { label: { text: label }, span }: Form<"Selector">,
): Inferred {
  const field = newMeta(context);
  const type = arrow(flexibleRecordType(context, span, new Map([[label, field]])), field);
  return inlineFunction(context, type, span, (record) => ({ tag: "Select", record, label }));
}

function inferItems(context: Context, { tag, items, span }: Form<"List" | "Vector">): Inferred {
  const element = newMeta(context);
  const checked = items.map((item, index) =>
    checkExpression(context, item, element, {
      tag: "Earlier",
      what: "item",
      span: items[index - 1]?.span ?? span,
    }),
  );
  return {
    type: tag === "List" ? listType(element) : baseType("vector", element),
    emit: () => ({
      tag,
      element: context.unit.cons.type(element),
      items: checked.map((emit) => emit()),
    }),
  };
}

function discard(term: Term): Binding {
  return { tag: "Value", variable: "_", term };
}

/** An expression whose value is discarded. One that never returns has any type, and so passes. */
function inferEffect(context: Context, expression: Expression): Inferred {
  const { unit } = context;
  const inferred = inferExpression(context, expression);
  if (unit.settings.sequenceNonUnit === "ignore") return inferred;
  unit.lastChecks.push(() => {
    const type = headNormalise(inferred.type);
    const isUnit = type.tag === "Record" && type.fields.length === 0;
    if (isUnit || type.tag === "Meta" || type.tag === "Error") return;
    unit.warn(
      unit.settings.sequenceNonUnit,
      describeDiscardedValue(expression.span, inferred.type),
    );
  });
  return inferred;
}

function inferSequence(context: Context, items: readonly Expression[]): Inferred {
  const effects = items.slice(0, -1).map((item) => inferEffect(context, item));
  const last = inferExpression(context, itemAt(items, items.length - 1));
  return {
    type: last.type,
    emit: () => ({
      tag: "Let",
      bindings: effects.map(({ emit }) => discard(emit())),
      body: last.emit(),
    }),
  };
}

function inferLet(outer: Context, { declarations, body, span }: Form<"Let">): Inferred {
  return withLocalTypes(outer, body.span, (local) => {
    const [context, environment] = withNewEnvironment(local);
    inspectorOf(context)?.noteScope(span, context.frame);
    elaborateDeclarations(context, declarations, environment);
    return inferExpression(context, body);
  });
}

/** Infers an expression that has bindings of its own. No type that they make may escape it. */
export function withLocalTypes(
  outer: Context,
  span: Span,
  infer: (context: Context) => Inferred,
): Inferred {
  const start = outer.unit.clock.now;
  const context = apart(outer);
  const { type, emit } = infer(context);
  const clash = context.block.names.length > 0 ? confine(type, start) : undefined;
  if (clash?.tag === "Escape") {
    report(outer, describeEscapeFromLet(span, clash.name, type));
    return failedExpression;
  }
  return { type, emit: () => letTerm(context, emit(), type) };
}

/** The identifier at the head of a curried application. */
function calleeName(callee: Expression): string | undefined {
  let head = callee;
  while (head.tag === "Apply" && !head.infix) head = head.callee;
  if (head.tag === "Selector") return `#${head.label.text}`;
  return head.tag === "Name" ? longText(head.name) : undefined;
}

function functionType(
  context: Context,
  { callee, argument }: Form<"Apply">,
  type: Type,
): Type & { tag: "Arrow" } {
  const head = headNormalise(type);
  if (head.tag === "Arrow") return head;
  const needed = arrow(newMeta(context), newMeta(context));
  if (!unify(needed, type)) return needed;
  // An unknown operator is read as an argument, and is reported as unknown.
  const isUnknown = argument.tag === "Name" && !tryLookup(context, "values", argument.name);
  if (isUnknown) return arrow(errorType, errorType);
  const overApplied = callee.tag === "Apply" ? calleeName(callee) : undefined;
  report(context, describeNotFunction(callee.span, type, argument.span, overApplied));
  return arrow(errorType, errorType);
}

function inferApplication(context: Context, expression: Form<"Apply">): Inferred {
  const { argument, infix, span } = expression;
  const callee = inferExpression(context, expression.callee);
  const name = calleeName(expression.callee);
  const type = functionType(context, expression, callee.type);
  const hasFailed = watchErrors(context);
  const reason: Reason = {
    tag: "Argument",
    callee: name,
    span: expression.callee.span,
    type: callee.type,
    infix,
  };
  const emitArgument = checkExpression(context, argument, type.param, reason);
  // A mistaken argument often means that the whole call is misread, so its result is unknown too.
  if (hasFailed()) {
    poison(type.param, errorType);
    return failedExpression;
  }
  const { emitApplied } = callee;
  if (emitApplied) return { type: type.result, emit: () => emitApplied(emitArgument(), span) };
  return {
    type: type.result,
    emit: () => ({ tag: "Apply", callee: callee.emit(), argument: emitArgument(), span }),
  };
}

function inferHandle(context: Context, expression: Form<"Handle">): Inferred {
  const body = inferExpression(context, expression.body);
  const emitMatch = checkMatch(context, casesOf(expression.rules), {
    span: expression.span,
    params: [exnType],
    result: body.type,
    resultReason: { tag: "Handled", span: expression.body.span },
    isHandler: true,
  });
  const emit = (): Term => {
    const variable = context.unit.variable("exception");
    const caught = variableTerm(variable);
    return { tag: "Handle", body: body.emit(), variable, handler: emitMatch([caught], caught) };
  };
  return { type: body.type, emit };
}

function inferRaise(context: Context, { exception, span }: Form<"Raise">): Inferred {
  const emitException = checkExpression(context, exception, exnType, {
    tag: "Keyword",
    keyword: "raise",
  });
  const type = newMeta(context);
  return {
    type,
    emit: () => ({
      tag: "Raise",
      exception: emitException(),
      type: context.unit.cons.type(type),
      span,
    }),
  };
}

function checkCondition(context: Context, condition: Expression, keyword: string): Emit<Term> {
  return checkExpression(context, condition, boolType, { tag: "Condition", keyword });
}

function inferConnective(
  context: Context,
  { tag, left, right }: Form<"AndAlso" | "OrElse">,
): Inferred {
  const emitLeft = checkCondition(context, left, tag.toLowerCase());
  const emitRight = checkCondition(context, right, tag.toLowerCase());
  const emit = (): Term =>
    tag === "AndAlso"
      ? {
          tag: "If",
          condition: emitLeft(),
          consequent: emitRight(),
          alternative: booleanTerm(false),
        }
      : {
          tag: "If",
          condition: emitLeft(),
          consequent: booleanTerm(true),
          alternative: emitRight(),
        };
  return { type: boolType, emit };
}

function inferIf(context: Context, expression: Form<"If">): Inferred {
  const condition = checkCondition(context, expression.condition, "if");
  const inBranch = startBranches(context);
  const { type, emit: consequent } = inBranch(() =>
    inferExpression(context, expression.consequent),
  );
  const reason: Reason = { tag: "Earlier", what: "branch", span: expression.consequent.span };
  const alternative = inBranch(() =>
    checkExpression(context, expression.alternative, type, reason),
  );
  return {
    type,
    emit: () => ({
      tag: "If",
      condition: condition(),
      consequent: consequent(),
      alternative: alternative(),
    }),
  };
}

function inferWhile(context: Context, expression: Form<"While">): Inferred {
  const condition = checkCondition(context, expression.condition, "while");
  const body = inferExpression(context, expression.body);
  const emit = (): Term => {
    const { unit } = context;
    const variable = unit.variable("loop");
    const again: Term = { tag: "Apply", callee: variableTerm(variable), argument: unitTerm };
    const turn: Term = {
      tag: "If",
      condition: condition(),
      consequent: { tag: "Let", bindings: [discard(body.emit())], body: again },
      alternative: unitTerm,
    };
    const lambda = {
      tag: "Lambda",
      variable: unit.variable("x"),
      type: unitCon,
      body: turn,
      span: expression.span,
    } as const;
    const functions = [{ variable, type: unit.cons.type(arrow(unitType, unitType)), lambda }];
    return {
      tag: "Let",
      bindings: [{ tag: "Functions", typeParameters: [], functions }],
      body: again,
    };
  };
  return { type: unitType, emit };
}

function inferCase(context: Context, expression: Form<"Case">): Inferred {
  const scrutinee = inferExpression(context, expression.scrutinee);
  const result = newMeta(context);
  const emitMatch = checkMatch(context, casesOf(expression.rules), {
    span: { ...expression.span, end: expression.scrutinee.span.end },
    params: [scrutinee.type],
    result,
    scrutinee: expression.scrutinee.span,
    isNested: context.ruleBody === expression,
  });
  return { type: result, emit: () => emitMatch([scrutinee.emit()]) };
}
