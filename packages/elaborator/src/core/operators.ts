/** `=`, `<>` and the overloaded operators, each use of which becomes the primitive for its type. */
import type { Family } from "@knotml/core";
import type { Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import { newMeta, type Context } from "../context.js";
import { booleanTerm } from "../emit/terms.js";
import { isWideString } from "../types/families.js";
import { baseOf, boolType, type Representation } from "../types/standard.js";
import { realDefinition, unalias } from "../types/substitute.js";
import { arrow, tuple, type Type } from "../types/type.js";
import { baseNameOf } from "./constants.js";
import { overloadedType } from "./undecided.js";

export interface Operator {
  /** The primitive is `<base type>_<operation>`. */
  readonly operation: string;
  /** Absent for equality, which is not overloaded but polymorphic. */
  readonly families?: readonly Family[];
  readonly shape: "unary" | "binary" | "relation";
}

const numbers: readonly Family[] = ["int", "word", "real"];
const ordered: readonly Family[] = [...numbers, "char", "string"];

export const operators: ReadonlyMap<string, Operator> = new Map<string, Operator>([
  ["+", { operation: "add", families: numbers, shape: "binary" }],
  ["-", { operation: "subtract", families: numbers, shape: "binary" }],
  ["*", { operation: "multiply", families: numbers, shape: "binary" }],
  ["div", { operation: "div", families: ["int", "word"], shape: "binary" }],
  ["mod", { operation: "mod", families: ["int", "word"], shape: "binary" }],
  ["/", { operation: "divide", families: ["real"], shape: "binary" }],
  ["~", { operation: "negate", families: numbers, shape: "unary" }],
  ["abs", { operation: "abs", families: ["int", "real"], shape: "unary" }],
  ["<", { operation: "less", families: ordered, shape: "relation" }],
  ["<=", { operation: "lessEqual", families: ordered, shape: "relation" }],
  [">", { operation: "greater", families: ordered, shape: "relation" }],
  [">=", { operation: "greaterEqual", families: ordered, shape: "relation" }],
  ["=", { operation: "equal", shape: "relation" }],
  ["<>", { operation: "unequal", shape: "relation" }],
]);

export function operatorType({ shape }: Operator, operand: Type): Type {
  if (shape === "unary") return arrow(operand, operand);
  return arrow(tuple([operand, operand]), shape === "binary" ? operand : boolType);
}

export function newOperandType(context: Context, { families }: Operator, span: Span): Type {
  return families ? overloadedType(context, span, families) : newMeta(context, true);
}

export function emitOperation(
  context: Context,
  operator: Operator,
  operand: Type,
  args: readonly Term[],
  span: Span,
): Term {
  if (operator.families) {
    const definition = realDefinition(operand);
    if (isWideString(definition)) return compareWideStrings(operator, args, span);
    const base = baseOf(definition);
    const result = primitiveTerm(`${baseNameOf(operand)}_${operator.operation}`, args, span);
    return base?.isRestricted && operator.shape !== "relation"
      ? narrowed(result, base, span)
      : result;
  }
  const name = comparesByIdentity(operand) ? "identical" : "equal";
  const condition: Term = {
    tag: "Primitive",
    name,
    typeArguments: [context.unit.cons.type(operand)],
    args,
    span,
  };
  if (operator.operation === "equal") return condition;
  return { tag: "If", condition, consequent: booleanTerm(false), alternative: booleanTerm(true) };
}

function primitiveTerm(name: string, args: readonly Term[], span: Span): Term {
  return { tag: "Primitive", name, typeArguments: [], args, span };
}

function compareWideStrings({ operation }: Operator, args: readonly Term[], span: Span): Term {
  const sign = primitiveTerm("vector_compareCodes", args, span);
  const zero: Term = { tag: "Literal", type: "int", value: "0" };
  return primitiveTerm(`int_${operation}`, [sign, zero], span);
}

/** A result in 32 bits, as one of fewer: an integer overflows, and a word wraps round. */
function narrowed(result: Term, { name, bits = 32 }: Representation, span: Span): Term {
  const literal = (value: number): Term => ({ tag: "Literal", type: name, value: `${value}` });
  return name === "int"
    ? primitiveTerm("int_narrow", [result, literal(bits)], span)
    : primitiveTerm("word_and", [result, literal(2 ** bits - 1)], span);
}

/** Scalars, references, arrays, and datatypes whose constructors have no arguments. */
function comparesByIdentity(original: Type): boolean {
  const type = unalias(original);
  if (type.tag !== "Apply") return false;
  const { builtin, equality, declaration } = type.name;
  if (builtin) return equality === "always";
  if (declaration?.view.tag !== "Datatype") return false;
  for (const argument of declaration.view.constructors.values()) if (argument) return false;
  return true;
}
