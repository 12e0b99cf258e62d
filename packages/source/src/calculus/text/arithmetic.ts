/** Integer operators, for the calculi that add them to their papers' syntax. */
import type { Span } from "../../span.js";
import type { TokenCursor } from "./cursor.js";
import { reject } from "../result.js";

export type Operator = "+" | "-" | "×" | "=" | "≤" | "<";

/** A higher number binds tighter. Every operator associates to the left. */
export const operatorPrecedence: Readonly<Record<Operator, number>> = {
  "=": 1,
  "≤": 1,
  "<": 1,
  "+": 2,
  "-": 2,
  "×": 3,
};

const operators = Object.keys(operatorPrecedence) as Operator[];

/**
 * Parses operands joined by whichever operators the notation has. `build` is called right after
 * its right operand is parsed.
 */
export function parseArithmetic<Term>(
  cursor: TokenCursor,
  parseOperand: () => Term,
  build: (operator: Operator, operands: [Term, Term], span: Span) => Term,
): Term {
  const parseFrom = (precedence: number): Term => {
    const start = cursor.peek().span;
    const allowed = operators.filter((operator) => operatorPrecedence[operator] >= precedence);
    let term = parseOperand();
    for (;;) {
      const operator = cursor.acceptOneOf(allowed);
      if (operator === undefined) return term;
      const right = parseFrom(operatorPrecedence[operator] + 1);
      term = build(operator, [term, right], cursor.spanFrom(start));
    }
  };
  return parseFrom(1);
}

/** Rejects (code `overflow`) a result that a `number` cannot hold exactly. */
export function applyOperator(
  operator: Operator,
  left: number,
  right: number,
  span: Span | undefined,
): number | boolean {
  if (operator === "=") return left === right;
  if (operator === "≤") return left <= right;
  if (operator === "<") return left < right;
  const result = operator === "+" ? left + right : operator === "-" ? left - right : left * right;
  if (Number.isSafeInteger(result)) return result + 0; // never -0
  return reject(span, "overflow", "this result is too large: the limit is 2^53 - 1");
}
