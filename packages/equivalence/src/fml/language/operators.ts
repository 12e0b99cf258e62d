/** The chapter leaves the operations open. These are total, on unbounded integers. */
import type { Relation } from "@knotml/dependent";
import { compareIntegers, floorDivide, relations } from "@knotml/dependent/internal";
import { reject, unreachable, type Span } from "@knotml/source";

/** `∧` and `∨` are sugar for `if`. */
export type Operator = Relation | "+" | "-" | "*" | "div" | "mod" | "not" | "∧" | "∨";

/** The infix operators, from the loosest to the tightest. All associate to the left. */
export const infixLevels: readonly (readonly Operator[])[] = [
  ["∨"],
  ["∧"],
  relations,
  ["+", "-"],
  ["*", "div", "mod"],
];

export const isRelation = (operator: Operator): operator is Relation =>
  (relations as readonly string[]).includes(operator);

export const isLogical = (operator: Operator): operator is "not" | "∧" | "∨" =>
  operator === "not" || operator === "∧" || operator === "∨";

/** A run that squares a number would fill the memory in forty steps. */
const mostBits = 4096n;
const largest = 1n << mostBits;
const smallest = -largest;

export function checkSize(value: bigint, span: Span | undefined): bigint {
  if (smallest < value && value < largest) return value;
  return reject(span, "overflow", `this integer has more than ${mostBits} bits`);
}

/** Division rounds down. To be total, `n div 0` is 0 and `n mod 0` is n. */
const divide = (left: bigint, right: bigint): bigint =>
  right === 0n ? 0n : floorDivide(left, right);

/** The value of op(c₁, …, cₙ), for constants of the right types. */
export function operate(
  operator: Operator,
  constants: readonly (bigint | boolean)[],
  span: Span | undefined,
): bigint | boolean {
  const [first = 0n, second = 0n] = constants;
  const [left, right] = [BigInt(first), BigInt(second)];
  if (isRelation(operator)) return compareIntegers(left, operator, right);
  switch (operator) {
    case "not":
      return !first;
    case "∧":
      return first && second;
    case "∨":
      return first || second;
    case "+":
      return checkSize(left + right, span);
    case "-":
      return checkSize(left - right, span);
    case "*":
      return checkSize(left * right, span);
    case "div":
      return divide(left, right);
    case "mod":
      return left - right * divide(left, right);
    default:
      return unreachable(operator);
  }
}
