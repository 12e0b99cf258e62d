/** Groups a row of operands and operators. Application binds tighter than any operator. */
import { reject } from "@knotml/source";
import type { Expression, Fixity } from "./expression.js";

export interface Grouping<Output> {
  fixityOf(part: Expression): Fixity | undefined;
  argument(part: Expression): Output;
  /** A function or an operator with its arguments. */
  applied(head: Expression, args: readonly Output[]): Output;
}

export function groupOperators<Output>(
  parts: readonly Expression[],
  { fixityOf, argument, applied }: Grouping<Output>,
): Output {
  const fixities = parts.map(fixityOf);
  let next = 0;

  const operand = (): Output => {
    const start = next;
    const head = parts[next++];
    const fixity = fixities[start];
    if (head === undefined || (fixity !== undefined && fixity.place !== "prefix")) {
      const { span } = head ?? parts.at(-1) ?? {};
      return reject(span, "missing-operand", "this operator lacks an operand");
    }
    if (fixity !== undefined) return applied(head, [operation(fixity)]);
    while (next < parts.length && fixities[next] === undefined) next += 1;
    const args = parts.slice(start + 1, next).map(argument);
    return applied(head, fixities[next]?.place === "prefix" ? [...args, operand()] : args);
  };

  /** Reads all that binds tighter than the operator on its left. */
  const operation = (left: Fixity | undefined): Output => {
    let result = operand();
    for (;;) {
      const [operator, fixity] = [parts[next], fixities[next]];
      if (operator === undefined) return result;
      if (fixity === undefined || fixity.place === "prefix") {
        return reject(operator.span, "missing-operand", "expected an infix operator here");
      }
      if (left !== undefined && !bindsTighter(fixity, left, operator)) return result;
      next += 1;
      result = applied(operator, fixity.place === "infix" ? [result, operation(fixity)] : [result]);
    }
  };

  return operation(undefined);
}

function bindsTighter(right: Fixity, left: Fixity, operator: Expression): boolean {
  if (right.precedence !== left.precedence) return right.precedence > left.precedence;
  if (right.associativity === left.associativity && left.associativity !== "none") {
    return left.associativity === "right";
  }
  return reject(operator.span, "ambiguous-operators", "these operators need parentheses", {
    note: "They have the same precedence, and do not associate in the same way.",
  });
}
