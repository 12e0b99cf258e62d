/** Works out, at compile time, the primitives whose operands are known. */
import { boolean, constant, primitive } from "../untyped/build.js";
import type { Atom, Expression, Primitive } from "../untyped/tree.js";

type Operation = (left: number, right: number) => number | boolean;

/** On `int` and `char`. A result that is no `int` is left for the run time to raise. */
const arithmetic: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ["int_add", (left, right) => left + right],
  ["int_uncheckedAdd", (left, right) => left + right],
  ["int_subtract", (left, right) => left - right],
  ["int_uncheckedSubtract", (left, right) => left - right],
  ["int_multiply", (left, right) => left * right],
  ["int_negate", (operand) => -operand],
  ["int_div", (left, right) => Math.floor(left / right)],
  ["int_less", (left, right) => left < right],
  ["int_lessEqual", (left, right) => left <= right],
  ["int_greater", (left, right) => left > right],
  ["int_greaterEqual", (left, right) => left >= right],
  ["word_add", (left, right) => (left + right) | 0],
  ["word_subtract", (left, right) => (left - right) | 0],
  ["word_and", (left, right) => left & right],
  ["word_or", (left, right) => left | right],
  ["word_shiftLeft", (left, right) => (right >>> 0 < 32 ? left << right : 0)],
]);

/** These change only the type. */
const conversions = new Set(
  `char_ord char_unsafeChr word_fromInt word_toIntX word8_toInt word16_toInt int8_toInt int16_toInt
  real_fromInt int64_toIntInf`.split(/\s+/),
);

const sums = new Set(["int_add", "int_subtract", "int_uncheckedAdd", "int_uncheckedSubtract"]);

export function definitionOf(atom: Atom | undefined): Expression | undefined {
  return atom?.tag === "Variable" ? atom.definition : atom;
}

export function foldPrimitive(node: Primitive): Expression {
  const { name, args } = node;
  const first = args[0];
  const second = args[1];
  if (!first) return node;
  if (conversions.has(name)) return first;
  if (second && (name === "equal" || name === "identical"))
    return foldEquality(node, first, second);
  if (second?.tag === "Constant" && second.value === 0 && sums.has(name)) return first;
  const known = definitionOf(first);
  if (known?.tag === "Primitive") return foldComposition(node, known);
  if (name === "bool_not" && first.tag === "Nullary") return boolean(first.index === 0);
  if (first.tag !== "Constant") return node;
  if (typeof first.value === "string") return foldString(node, first.value);
  if (typeof first.value !== "number") return node;
  if (name === "intinf_fromInt") return first;
  const right = second ? second.tag === "Constant" && second.value : 0;
  const result = typeof right === "number" ? arithmetic.get(name)?.(first.value, right) : undefined;
  if (typeof result === "boolean") return boolean(result);
  return result !== undefined && (result | 0) === result ? constant(result | 0) : node;
}

function foldEquality(node: Primitive, left: Atom, right: Atom): Expression {
  if (left.tag === "Constant" && right.tag === "Constant")
    return boolean(left.value === right.value);
  if (left.tag === "Nullary" && right.tag === "Nullary") return boolean(left.index === right.index);
  // A constant has no parts, so it needs no structural comparison.
  if (left.tag !== "Variable") return primitive("identical", [right, left], node.span);
  return right.tag === "Variable" ? node : primitive("identical", [left, right], node.span);
}

function foldString(node: Primitive, text: string): Expression {
  const [, second] = node.args;
  if (node.name === "string_size") return constant(text.length);
  if (node.name !== "string_append" || !second) return node;
  if (text === "") return second;
  return second.tag === "Constant" ? constant(text + String(second.value)) : node;
}

/** `outer` is applied to the result of `inner`. */
function foldComposition(outer: Primitive, inner: Primitive): Expression {
  const [innerFirst, innerSecond] = inner.args;
  if (outer.name === "bool_not" && inner.name === "bool_not") return innerFirst ?? outer;
  const direct = innerFirst && roundTrip(outer.name, inner.name);
  if (direct) return foldPrimitive(primitive(direct, [innerFirst], outer.span));
  if (inner.name !== "exn_new" || !isSameTag(innerFirst, outer.args[1])) return outer;
  if (outer.name === "exn_is") return boolean(true);
  return outer.name === "exn_argument" ? (innerSecond ?? outer) : outer;
}

/** The one conversion that does the work of two which go by way of a big integer. */
function roundTrip(narrowing: string, widening: string): string | undefined {
  const source = /^(word|word8|word16)_to(Word64|IntInf)$/.exec(widening)?.[1];
  if (!source && widening !== "intinf_fromInt" && widening !== "word64_fromInt") return undefined;
  const target = /^(word|word8|word16)_from(Word64|IntInf)$/.exec(narrowing)?.[1];
  if (target) return `${target}_fromInt`;
  if (source && /^(intinf_toInt|word64_toIntX?)$/.test(narrowing)) return `${source}_toInt`;
  if (widening !== "intinf_fromInt") return undefined;
  if (narrowing === "intinf_toInt") return "word_toIntX";
  return narrowing === "real_fromIntInf" ? "real_fromInt" : undefined;
}

function isSameTag(left: Atom | undefined, right: Atom | undefined): boolean {
  if (left?.tag === "Builtin" && right?.tag === "Builtin") return left.name === right.name;
  return left === right;
}
