/** The primitives that the machine runs, besides those on references: integers and equality. */
import { builtInException } from "../syntax/phrases.js";
import { baseCon } from "../syntax/standard-types.js";
import type { CoreTerm, Extension, Literal, Term } from "../syntax/terms.js";

const floorDivide = (left: number, right: number): number => Math.floor(left / right);

const arithmetic = new Map<string, (left: number, right: number) => number | boolean>([
  ["int_add", (left, right) => left + right],
  ["int_subtract", (left, right) => left - right],
  ["int_multiply", (left, right) => left * right],
  ["int_negate", (operand) => 0 - operand],
  ["int_abs", (operand) => Math.abs(operand)],
  ["int_div", floorDivide],
  ["int_mod", (left, right) => left - right * floorDivide(left, right)],
  ["int_less", (left, right) => left < right],
  ["int_lessEqual", (left, right) => left <= right],
  ["int_greater", (left, right) => left > right],
  ["int_greaterEqual", (left, right) => left >= right],
]);

function literal(value: number | boolean): Literal {
  return { tag: "Literal", type: typeof value === "number" ? "int" : "bool", value: `${value}` };
}

/** The result of a primitive on constants, or `undefined` if the machine does not have it. */
export function applyPrimitive<X extends Extension>(
  name: string,
  args: readonly Term<X>[],
): Term<X> | undefined {
  const constants = (args as readonly CoreTerm<X>[]).filter((arg) => arg.tag === "Literal");
  if (constants.length !== args.length) return undefined;
  const [left, right] = constants.map((constant) => constant.value);
  if (name === "identical" || name === "equal") return literal(left === right);
  const result = arithmetic.get(name)?.(Number(left), Number(right));
  if (result === undefined) return undefined;
  if (typeof result === "boolean" || (result | 0) === result) return literal(result);
  const exception = builtInException<X>(Number.isFinite(result) ? "Overflow" : "Div");
  return { tag: "Raise", exception, type: baseCon("int") };
}
