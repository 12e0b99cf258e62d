/** Uses of value identifiers. */
import { primitives } from "@knotml/core";
import type { Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import { checkInstantiation } from "../affine/places.js";
import type { Context, Emit } from "../context.js";
import { emitCoercion, layoutOf } from "../emit/datatypes.js";
import { accessTerm, lambdaTerm, typeApply, unitTerm, withVariable } from "../emit/terms.js";
import { schemeOf } from "../environment/environment.js";
import { emitMakestring, emitPrint } from "../foreign/show.js";
import { itemAt } from "../lists.js";
import type { Constructor, Exception, PlainValue, ValueEntry } from "../types/modules.js";
import { unalias } from "../types/substitute.js";
import { errorType, type Type } from "../types/type.js";
import { instantiate } from "./expect.js";
import { emitOperation, newOperandType, operators, operatorType } from "./operators.js";

/** An expression's type, and its IL. */
export interface Inferred {
  readonly type: Type;
  readonly emit: Emit<Term>;
  /** The IL of its application, if that needs no function: a constructor's or a primitive's. */
  readonly emitApplied?: (argument: Term, span: Span) => Term;
}

export const failedExpression: Inferred = { type: errorType, emit: () => unitTerm };

/** Something that is applied in place, and η-expanded anywhere else. */
export function inlineFunction(
  context: Context,
  type: Type,
  span: Span,
  emitApplied: (argument: Term, span: Span) => Term,
): Inferred {
  const emit = (): Term => {
    const arrow = unalias(type);
    const param = arrow.tag === "Arrow" ? arrow.param : errorType;
    return lambdaTerm(context, param, (argument) => emitApplied(argument, span), span);
  };
  return { type, emit, emitApplied };
}

/** Rule 2. */
export function inferIdentifier(context: Context, entry: ValueEntry, span: Span): Inferred {
  switch (entry.tag) {
    case "Value":
      return inferValue(context, entry, span);
    case "Constructor":
      return inferConstructor(context, entry, span);
    case "Exception":
      return inferException(context, entry, span);
  }
}

function inferValue(context: Context, { scheme, access }: PlainValue, span: Span): Inferred {
  const operator = access.tag === "Operator" && operators.get(access.name);
  if (operator) {
    const operand = newOperandType(context, operator, span);
    return inlineFunction(context, operatorType(operator, operand), span, (argument, place) =>
      spread(context, argument, operator.shape === "unary" ? 1 : 2, (args) =>
        emitOperation(context, operator, operand, args, place),
      ),
    );
  }
  const { type, args } = instantiate(context, scheme, span);
  checkInstantiation(context, span, scheme.params, args);
  if (access.tag === "Operator") {
    const emit = access.name === "print" ? emitPrint : emitMakestring;
    return inlineFunction(context, type, span, (value) =>
      emit(context, itemAt(args, 0), value, span),
    );
  }
  if (access.tag === "Primitive") return inferPrimitive(context, access.name, type, args, span);
  return { type, emit: () => typeApply(context, accessTerm(access, span), args) };
}

function inferPrimitive(
  context: Context,
  name: string,
  type: Type,
  types: readonly Type[],
  span: Span,
): Inferred {
  const arity = primitives.get(name)?.parameters.length ?? 0;
  const call = (args: readonly Term[], place: Span): Term => ({
    tag: "Primitive",
    name,
    typeArguments: types.map(context.unit.cons.type),
    args,
    span: place,
  });
  if (arity === 0) return { type, emit: () => call([], span) };
  return inlineFunction(context, type, span, (argument, place) =>
    spread(context, argument, arity, (args) => call(args, place)),
  );
}

/** Takes a tuple apart for a primitive, without building it if it is written out. */
function spread(
  context: Context,
  argument: Term,
  arity: number,
  use: (args: readonly Term[]) => Term,
): Term {
  if (arity === 1) return use([argument]);
  if (
    argument.tag === "Record" &&
    argument.fields.every(({ label }, index) => label === `${index + 1}`)
  ) {
    return use(argument.fields.map(({ value }) => value));
  }
  return withVariable(context, "operands", argument, (record) =>
    use(
      Array.from({ length: arity }, (_, index): Term => ({
        tag: "Select",
        record,
        label: `${index + 1}`,
      })),
    ),
  );
}

function inferConstructor(context: Context, entry: Constructor, span: Span): Inferred {
  const { datatype, name: label } = entry;
  const { type, args } = instantiate(context, schemeOf(entry), span);
  // A datatype's constructor takes any type, but a reference can be read many times.
  if (datatype.access.tag === "Reference") {
    checkInstantiation(context, span, datatype.params, args);
    return inferPrimitive(context, "ref_new", type, args, span);
  }
  const construct = (argument?: Term): Term => ({
    tag: "Construct",
    coercion: emitCoercion(context, datatype, "fold", args),
    label,
    argument,
    layout: layoutOf(datatype),
  });
  return datatype.constructors.get(label)
    ? inlineFunction(context, type, span, construct)
    : { type, emit: construct };
}

function inferException(context: Context, entry: Exception, span: Span): Inferred {
  const type = schemeOf(entry).body;
  const { argument: argumentType, access } = entry;
  const emitApplied = (argument?: Term): Term => ({
    tag: "Tagged",
    exceptionTag: accessTerm(access, span),
    argument,
  });
  if (!argumentType) return { type, emit: emitApplied };
  // Naming an exception reads its tag, even if it is applied only later.
  const emit = (): Term =>
    withVariable(context, "tag", accessTerm(access, span), (exceptionTag) =>
      lambdaTerm(context, argumentType, (argument) => ({ tag: "Tagged", exceptionTag, argument })),
    );
  return { type, emit, emitApplied };
}
