/** Patterns, checked against the type of the value they match. */
import type { Variable } from "@knotml/core";
import type { Pattern as ILPattern } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { LongName, Name, Pattern } from "@knotml/syntax";
import { logBinding } from "../affine/logging.js";
import { checkLayers } from "../affine/places.js";
import { inspectorOf, newMeta, report, type Context, type Emit } from "../context.js";
import { emitCoercion, layoutOf } from "../emit/datatypes.js";
import { accessTerm } from "../emit/terms.js";
import { isBrokenValue, schemeOf } from "../environment/environment.js";
import { describeRealPattern } from "../errors/core.js";
import type { Reason } from "../errors/mismatch.js";
import {
  describeConstructorArity,
  describeDuplicate,
  describeLayeredConstructor,
  describeNotConstructor,
  describeUnevenAlternatives,
} from "../errors/names.js";
import { itemAt, mapValues, zip } from "../lists.js";
import { longText, lookupLong } from "../lookup.js";
import { isWideChar } from "../types/families.js";
import type { Constructor, Exception, ValueEntry } from "../types/modules.js";
import { printType } from "../types/print.js";
import { anyShape, type Head, type Shape } from "../types/shapes.js";
import { baseType, listDatatype, listType } from "../types/standard.js";
import { headNormalise } from "../types/substitute.js";
import { errorType, monomorphic, record, type Type } from "../types/type.js";
import { constantText, inferConstant } from "./constants.js";
import { expectType, instantiate } from "./expect.js";
import { checkDistinctLabels, checkValueName } from "./restrictions.js";
import { elaborateType } from "./type-expressions.js";
import { flexibleRecordType } from "./undecided.js";

export interface CheckedPattern {
  readonly emit: Emit<ILPattern>;
  readonly shape: Shape;
  /** Set for a lone variable or wildcard, which takes the value as it is. */
  readonly isWhole?: boolean;
}

export interface PatternVariable {
  readonly name: Name;
  readonly variable: Variable;
  readonly type: Type;
}

function entryOf({ name, variable, type }: PatternVariable): ValueEntry {
  return {
    tag: "Value",
    scheme: monomorphic(type),
    access: { tag: "Variable", variable },
    span: name.span,
  };
}

const wildcard: CheckedPattern = {
  emit: () => ({ tag: "Wildcard" }),
  shape: anyShape,
  isWhole: true,
};

/** Checks the patterns of one rule or clause, and gathers the variables that they bind. */
export class PatternChecker {
  variables = new Map<string, PatternVariable>();
  /** In a later alternative of an or-pattern, the variables of the first. */
  private shared: ReadonlyMap<string, PatternVariable> | undefined;
  /** False if a constructor is, or may be, one that was not found. The shapes then say nothing. */
  isUnderstood: boolean;

  constructor(private readonly context: Context) {
    this.isUnderstood = !context.frame.broken;
  }

  entries(): Map<string, ValueEntry> {
    return mapValues(this.variables, entryOf);
  }

  /** Rules 37 and 40 need no clause: the tree keeps neither parentheses nor the class of atoms. */
  check(pattern: Pattern, expected: Type, reason: Reason): CheckedPattern {
    switch (pattern.tag) {
      case "Wildcard": // Rule 32
        return wildcard;
      case "Constant": // Rule 33
        return this.constant(pattern, expected, reason);
      case "Name": // Rules 34 and 35
        return this.identifier(pattern.name, expected, reason);
      case "Apply": // Rule 41
        return this.constructed(this.findConstructor(pattern.name), pattern, expected, reason);
      case "Record": {
        // Rules 36 and 39
        checkDistinctLabels(this.context, pattern.fields);
        const fields = pattern.fields.map(({ label, value }) => ({ label: label.text, value }));
        return this.record(pattern.span, fields, pattern.flexible, expected, reason);
      }
      case "Tuple": {
        const fields = pattern.items.map((value, index) => ({ label: `${index + 1}`, value }));
        return this.record(pattern.span, fields, false, expected, reason);
      }
      case "List":
      case "Vector":
        return this.sequence(pattern, expected, reason);
      case "Typed": // Rule 42
      case "Layered": // Rule 43
        return this.annotated(pattern, expected, reason);
      case "Or":
        return this.alternatives(pattern.alternatives, expected, reason);
    }
  }

  private constant(
    { constant, span }: Pattern & { tag: "Constant" },
    expected: Type,
    reason: Reason,
  ): CheckedPattern {
    if (constant.tag === "Real") {
      report(this.context, describeRealPattern(span));
      return wildcard;
    }
    const { type, emit } = inferConstant(this.context, constant, span);
    expectType(this.context, span, expected, type, reason);
    // No match lists every wide character, so they are counted as integers are.
    const tag = isWideChar(headNormalise(type)) ? "Int" : constant.tag;
    return { emit, shape: { tag: "Test", head: { tag, key: constantText(constant) }, args: [] } };
  }

  private identifier(name: LongName, expected: Type, reason: Reason): CheckedPattern {
    const isVariable = name.qualifiers.length === 0 && !this.isConstructor(name.name);
    if (!isVariable)
      return this.constructed(
        this.findConstructor(name),
        { name, span: name.span },
        expected,
        reason,
      );
    const variable = this.bind(name.name, expected);
    return { emit: () => ({ tag: "Bind", variable }), shape: anyShape, isWhole: true };
  }

  private isConstructor({ text }: Name): boolean {
    const entry = this.context.frame.lookup("values", text);
    return entry !== undefined && (entry.tag !== "Value" || isBrokenValue(entry));
  }

  private bind(name: Name, type: Type): Variable {
    checkValueName(this.context, name);
    const earlier = this.variables.get(name.text);
    if (earlier)
      report(this.context, describeDuplicate(name, earlier.name.span, "variable", "this pattern"));
    const twin = this.shared?.get(name.text);
    if (twin)
      expectType(this.context, name.span, twin.type, type, {
        tag: "Earlier",
        what: "alternative",
        span: twin.name.span,
      });
    const first = twin && entryOf(twin);
    if (first) inspectorOf(this.context)?.noteRepeat(name.span, name.text, first);
    const variable = twin?.variable ?? this.context.unit.variable(name.text);
    logBinding(this.context, name, type);
    this.variables.set(name.text, { name, variable, type });
    return variable;
  }

  private findConstructor(name: LongName): Constructor | Exception | undefined {
    const entry = lookupLong(this.context, "values", name, "constructor");
    if (entry?.tag !== "Value") return entry;
    if (!isBrokenValue(entry))
      report(this.context, describeNotConstructor(name.span, longText(name), entry.span));
    return undefined;
  }

  private constructed(
    entry: Constructor | Exception | undefined,
    { name, argument, span }: { name: LongName; argument?: Pattern; span: Span },
    expected: Type,
    reason: Reason,
  ): CheckedPattern {
    const { context } = this;
    const giveUp = (): CheckedPattern => {
      this.isUnderstood = false;
      return argument ? this.check(argument, errorType, reason) : wildcard;
    };
    if (!entry) return giveUp();
    const { type, args } = instantiate(context, schemeOf(entry), span);
    const [param, result] = type.tag === "Arrow" ? [type.param, type.result] : [undefined, type];
    if (!param !== !argument) {
      report(context, describeConstructorArity(span, longText(name), param && printType(param)));
      return giveUp();
    }
    expectType(context, span, expected, result, reason);
    const inside: Reason = {
      tag: "Argument",
      callee: longText(name),
      span: name.span,
      type,
      infix: false,
    };
    const inner = argument && param && this.check(argument, param, inside);
    const head: Head =
      entry.tag === "Exception"
        ? { tag: "Exception", key: entry.access, name: longText(name) }
        : { tag: "Constructor", key: entry.name, datatype: entry.datatype };
    return {
      emit: () => emitConstructed(context, entry, args, inner?.emit(), name.span),
      shape: { tag: "Test", head, args: inner ? [inner.shape] : [] },
    };
  }

  private record(
    span: Span,
    written: readonly { label: string; value: Pattern }[],
    flexible: boolean,
    expected: Type,
    reason: Reason,
  ): CheckedPattern {
    const types = this.fieldTypes(
      span,
      written.map(({ label }) => label),
      flexible,
      expected,
      reason,
    );
    const fields = written.map(({ label, value }, index) => {
      const { emit, shape } = this.check(value, itemAt(types, index), reason);
      return { label, emit, shape };
    });
    const isIrrefutable = fields.every(({ shape }) => shape.tag === "Any");
    return {
      emit: () => ({
        tag: "Record",
        fields: fields.map(({ label, emit }) => ({ label, value: emit() })),
      }),
      shape: isIrrefutable
        ? anyShape
        : { tag: "Record", fields: new Map(fields.map(({ label, shape }) => [label, shape])) },
    };
  }

  /** The types of a record pattern's fields: the error type, if the pattern does not fit. */
  private fieldTypes(
    span: Span,
    labels: readonly string[],
    flexible: boolean,
    expected: Type,
    reason: Reason,
  ): readonly Type[] {
    const { context } = this;
    const known = headNormalise(expected);
    const isKnown =
      known.tag === "Record" &&
      known.fields.length === labels.length &&
      known.fields.every(({ label }, index) => label === labels[index]);
    if (isKnown) return known.fields.map(({ type }) => type);
    const fields = labels.map((label) => ({ label, type: newMeta(context) }));
    const found = flexible // Rule 38
      ? flexibleRecordType(context, span, new Map(fields.map(({ label, type }) => [label, type])))
      : record(fields);
    const fits = expectType(context, span, expected, found, reason);
    return fields.map(({ type }) => (fits ? type : errorType));
  }

  private sequence(
    { tag, items, span }: Pattern & { tag: "List" | "Vector" },
    expected: Type,
    reason: Reason,
  ): CheckedPattern {
    const element = newMeta(this.context);
    expectType(
      this.context,
      span,
      expected,
      tag === "List" ? listType(element) : baseType("vector", element),
      reason,
    );
    const checked = items.map((item) => this.check(item, element, reason));
    const shapes = checked.map(({ shape }) => shape);
    return {
      emit: () => ({ tag, items: checked.map(({ emit }) => emit()) }),
      shape:
        tag === "List"
          ? listShape(shapes)
          : { tag: "Test", head: { tag, key: items.length }, args: shapes },
    };
  }

  private annotated(
    pattern: Pattern & { tag: "Typed" | "Layered" },
    expected: Type,
    outer: Reason,
  ): CheckedPattern {
    const { context } = this;
    let [type, reason] = [expected, outer];
    if (pattern.type) {
      type = elaborateType(context, pattern.type);
      expectType(context, pattern.span, expected, type, outer);
      reason = { tag: "Annotation", span: pattern.type.span };
    }
    if (pattern.tag === "Typed") return this.check(pattern.pattern, type, reason);
    if (this.isConstructor(pattern.name)) report(context, describeLayeredConstructor(pattern.name));
    const variable = this.bind(pattern.name, type);
    const bound = this.variables.size;
    const { emit, shape } = this.check(pattern.pattern, type, reason);
    checkLayers(context, pattern.name, [...this.variables.values()].slice(bound));
    return { emit: () => ({ tag: "Bind", variable, pattern: emit() }), shape };
  }

  private alternatives(
    patterns: readonly Pattern[],
    expected: Type,
    reason: Reason,
  ): CheckedPattern {
    const { variables: before, shared } = this;
    let first: Map<string, PatternVariable> | undefined;
    const checked = patterns.map((pattern) => {
      this.variables = new Map(before);
      this.shared = first ?? shared;
      const result = this.check(pattern, expected, reason);
      first ??= this.variables;
      const [expectedNames, names] = [first, this.variables];
      const uneven = [...expectedNames.keys(), ...names.keys()].find(
        (name) => expectedNames.has(name) !== names.has(name),
      );
      if (uneven) report(this.context, describeUnevenAlternatives(pattern.span, uneven));
      return result;
    });
    this.variables = first ?? before;
    this.shared = shared;
    return {
      emit: () => ({ tag: "Or", alternatives: checked.map(({ emit }) => emit()) }),
      shape: {
        tag: "Or",
        alternatives: zip(checked, patterns).map(([{ shape }, { span }]) => ({ shape, span })),
      },
    };
  }
}

function emitConstructed(
  context: Context,
  entry: Constructor | Exception,
  args: readonly Type[],
  argument: ILPattern | undefined,
  span: Span,
): ILPattern {
  if (entry.tag === "Exception")
    return { tag: "Tagged", exceptionTag: accessTerm(entry.access, span), argument };
  const { datatype, name: label } = entry;
  if (datatype.access.tag === "Reference")
    return { tag: "Ref", content: argument ?? { tag: "Wildcard" } };
  const coercion = emitCoercion(context, datatype, "unfold", args);
  return { tag: "Construct", coercion, label, argument, layout: layoutOf(datatype) };
}

function listShape(items: readonly Shape[]): Shape {
  const test = (key: string, args: readonly Shape[]): Shape => ({
    tag: "Test",
    head: { tag: "Constructor", key, datatype: listDatatype },
    args,
  });
  const cons = (rest: Shape, item: Shape): Shape =>
    test("::", [
      {
        tag: "Record",
        fields: new Map([
          ["1", item],
          ["2", rest],
        ]),
      },
    ]);
  return items.reduceRight(cons, test("nil", []));
}
