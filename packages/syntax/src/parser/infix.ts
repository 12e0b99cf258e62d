/** Operator precedence for expressions and patterns, by a loop, so that a chain takes no stack. */
import type { Span } from "@knotml/source";
import type { Name } from "../tree/common.js";
import { describeMissingOperand, describeMixedAssociativity } from "./errors.js";
import type { Fixity } from "./fixity.js";
import { nameOf } from "./names.js";
import type { Parser } from "./parser.js";

/** What `parseInfix` must know about expressions, or about patterns. */
export interface InfixGrammar<Node> {
  /** The fixity of the current token, if it is an infix operator. */
  operator(parser: Parser): Fixity | undefined;
  operand(parser: Parser): Node;
  combine(operator: Name, left: Node, right: Node, span: Span): Node;
}

/** An operator that waits for its right operand to be complete. */
interface Pending<Node> {
  readonly left: Node;
  readonly start: number;
  readonly operator: Name;
  readonly fixity: Fixity;
}

export function parseInfix<Node>(parser: Parser, grammar: InfixGrammar<Node>): Node {
  let start = parser.token.start;
  if (grammar.operator(parser)) {
    parser.fail(describeMissingOperand(nameOf(parser, parser.token), "left"));
  }
  let operand = grammar.operand(parser);
  let fixity = grammar.operator(parser);
  if (!fixity) return operand;
  const stack: Pending<Node>[] = [];
  for (;;) {
    for (let top = stack.at(-1); top && bindsFirst(parser, top, fixity); top = stack.at(-1)) {
      stack.pop();
      start = top.start;
      operand = grammar.combine(top.operator, top.left, operand, parser.spanFrom(start));
    }
    if (!fixity) return operand;
    const operator = nameOf(parser, parser.advance());
    stack.push({ left: operand, start, operator, fixity });
    if (grammar.operator(parser)) {
      parser.fail(describeMissingOperand(nameOf(parser, parser.token), "left"));
    }
    start = parser.token.start;
    operand = grammar.operand(parser);
    fixity = grammar.operator(parser);
  }
}

/** Whether the pending operator takes the operand that lies between it and the `next` one. */
function bindsFirst<Node>(parser: Parser, top: Pending<Node>, next: Fixity | undefined): boolean {
  if (!next) return true;
  const { precedence, keyword } = top.fixity;
  if (precedence !== next.precedence) return precedence > next.precedence;
  if (keyword !== next.keyword) {
    parser.report(describeMixedAssociativity(top.operator, nameOf(parser, parser.token)));
  }
  return keyword === "infix";
}
