/**
 * R-Op on unknown integers. The solver is linear, so a product of unknowns is an unknown too, and
 * is named after its factors. That proves what holds of polynomials, and nothing that is false.
 */
import { formula, linear, type Formula, type Linear } from "@knotml/dependent";
import { showIndex } from "@knotml/dependent/internal";
import type { Fuel } from "@knotml/source";
import { checkSize, isRelation, type Operator } from "../language/operators.js";
import { constant, sumOf, type Value } from "../machine/values.js";
import { assume, decide, giveUp, type Path } from "./path.js";

const longestName = 400;

const unknownNamed = (name: string): Linear =>
  name.length > longestName ? giveUp() : linear.variable(name);

/** The terms of a sum, each as a coefficient and its factors. */
function monomials(sum: Linear): [coefficient: bigint, factors: string[]][] {
  const terms = [...sum.coefficients];
  return [
    [sum.constant, []],
    ...terms.map(([name, n]): [bigint, string[]] => [n, name.split("·")]),
  ];
}

function multiply(left: Linear, right: Linear, fuel: Fuel): Linear {
  const products = monomials(left).flatMap(([first, some]) =>
    monomials(right).map(([second, others]) => {
      fuel.spend();
      const name = [...some, ...others].sort().join("·");
      const unit = name === "" ? linear.constant(1) : unknownNamed(name);
      return linear.scale(checkSize(first * second, undefined), unit);
    }),
  );
  return linear.add(...products);
}

/** A quotient is an unknown too. If the divisor is known, the remainder's range fixes it. */
function divide(path: Path, dividend: Linear, divisor: Linear, fuel: Fuel): [Path, Linear] {
  const isKnown = divisor.coefficients.size === 0;
  if (isKnown && divisor.constant === 0n) return [path, divisor];
  const name = `((${showIndex(dividend)}) div (${showIndex(divisor)}))`.replaceAll("·", "*");
  const quotient = unknownNamed(name);
  if (!isKnown) return [path, quotient];
  const remainder = linear.subtract(dividend, linear.scale(divisor.constant, quotient));
  const [fromZero, toDivisor] =
    divisor.constant > 0n ? (["≥", "<"] as const) : (["≤", ">"] as const);
  const range = formula.and(
    formula.compare(remainder, fromZero, linear.constant(0)),
    formula.compare(remainder, toDivisor, divisor),
  );
  return [assume(path, range, fuel) ?? giveUp(), quotient];
}

function integer(sum: Linear, fuel: Fuel): Value {
  for (const coefficient of [sum.constant, ...sum.coefficients.values()]) {
    fuel.spend();
    checkSize(coefficient, undefined);
  }
  return sum.coefficients.size === 0 ? constant(sum.constant) : { tag: "Symbolic", sum };
}

/** The value of an operation on two integers. A comparison may split the path. */
export function operateOnUnknowns(
  path: Path,
  operator: Operator,
  operands: readonly Value[],
  fuel: Fuel,
): [Path, Value][] {
  const [left, right] = operands.map(sumOf);
  if (left === undefined || right === undefined) throw new Error(`${operator} needs two integers`);
  if (isRelation(operator)) {
    const cases = decide(path, formula.compare(left, operator, right), fuel);
    return cases.map(([next, holds]) => [next, constant(holds)]);
  }
  if (operator === "+") return [[path, integer(linear.add(left, right), fuel)]];
  if (operator === "-") return [[path, integer(linear.subtract(left, right), fuel)]];
  if (operator === "*") return [[path, integer(multiply(left, right, fuel), fuel)]];
  const [next, quotient] = divide(path, left, right, fuel);
  if (operator === "div") return [[next, integer(quotient, fuel)]];
  return [[next, integer(linear.subtract(left, multiply(right, quotient, fuel)), fuel)]];
}

/** That two values of one type agree in their constants. It says nothing of their functions. */
export function agreement(left: Value, right: Value | undefined, fuel: Fuel): Formula {
  fuel.spend();
  if (left.tag === "Constant" && right?.tag === "Constant") {
    return left.value === right.value ? formula.true : formula.false;
  }
  if (left.tag === "Record" && right?.tag === "Record") {
    const fields = [...left.fields];
    return formula.and(...fields.map(([l, field]) => agreement(field, right.fields.get(l), fuel)));
  }
  const [first, second] = [sumOf(left), right && sumOf(right)];
  return first && second ? formula.compare(first, "=", second) : formula.true;
}
