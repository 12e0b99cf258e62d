/** Singleton integers and booleans (section 2.8). `Bool[i]` holds `true` if 1 ≤ i, else `false`. */
import { NameMap } from "@knotml/source";
import { formula, type Formula } from "../integers/formula.js";
import { linear, type Linear } from "../integers/linear.js";
import type { Declarations } from "./context.js";
import type { Operator, Type } from "./syntax.js";
import { arrow, family, quantify, whole } from "./types.js";

const [zero, one] = [linear.constant(0), linear.constant(1)];

export const isTrueIndex = (index: Linear): Formula => formula.compare(one, "≤", index);
export const isFalseIndex = (index: Linear): Formula => formula.compare(index, "≤", zero);

/** The type of `x operator y`, for `x : Int[left]` and `y : Int[right]`. `fresh` is in neither. */
export function resultOf(operator: Operator, left: Linear, right: Linear, fresh: string): Type {
  const result = linear.variable(fresh);
  const some = (name: string, condition: Formula, index = result): Type =>
    quantify("Sigma", fresh, condition, family(name, index));
  const difference = linear.subtract(right, left);
  switch (operator) {
    case "+":
      return family("Int", linear.add(left, right));
    case "-":
      return family("Int", linear.subtract(left, right));
    case "×": {
      const product = linear.multiply(left, right);
      return product ? family("Int", product) : whole("Int");
    }
    case "div":
    case "mod": {
      if (right.coefficients.size > 0 || right.constant <= 0n) return whole("Int");
      const remainder = linear.subtract(left, linear.scale(right.constant, result));
      const isInRange = formula.and(
        formula.compare(zero, "≤", remainder),
        formula.compare(remainder, "<", right),
      );
      return some("Int", isInRange, operator === "div" ? result : remainder);
    }
    case "≤":
      return family("Bool", linear.add(one, difference));
    case "<":
      return family("Bool", difference);
    case "≥":
    case ">":
      return resultOf(operator === "≥" ? "≤" : "<", right, left, fresh);
    case "=":
    case "≠": {
      const test = formula.compare(left, operator, right);
      return some(
        "Bool",
        formula.or(
          formula.and(isTrueIndex(result), test),
          formula.and(isFalseIndex(result), formula.not(test)),
        ),
      );
    }
  }
}

/** The constants that the chapter names, with their operators. */
export const namedOperators = { plus: "+", minus: "-", leq: "≤" } as const;

const [x, y] = [linear.variable("x"), linear.variable("y")];

function typeOfOperator(operator: Operator): Type {
  const body = arrow(family("Int", x), arrow(family("Int", y), resultOf(operator, x, y, "z")));
  return quantify("Pi", "x", formula.true, quantify("Pi", "y", formula.true, body));
}

export const builtIn: Declarations = {
  sorts: NameMap.of([["int", formula.true]]),
  families: NameMap.of([
    ["Int", { whole: whole("Int"), arity: 1 }],
    ["Bool", { whole: whole("Bool"), arity: 1 }],
    ["unit", { whole: family("unit"), arity: 0 }],
  ]),
  variables: NameMap.of([
    ["true", quantify("Pi", "x", isTrueIndex(x), family("Bool", x))],
    ["false", quantify("Pi", "x", isFalseIndex(x), family("Bool", x))],
    ...Object.entries(namedOperators).map(
      ([name, operator]) => [name, typeOfOperator(operator)] as const,
    ),
  ]),
  constructors: NameMap.of(),
};
