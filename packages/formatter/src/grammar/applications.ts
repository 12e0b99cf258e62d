/**
 * Functions with their arguments, and operators with their operands. A last argument that is a `fn`
 * keeps its parameters on the line of the call, so that nested callbacks drift little:
 *
 *     withFile path (fn input =>
 *       body)
 */
import type { Expression, Rule } from "@knotml/syntax";
import { align, flow, group, indent, indentIfBreak, type Doc, type Step } from "../layout/doc.js";
import { prefixed, semicolons, words } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { isSmall, printExpression } from "./expressions.js";
import { printParameters, soleRuleAt } from "./matches.js";
import { chainOf, printChain, type InfixGrammar } from "./operators.js";

const infixExpressions: InfixGrammar<Expression> = {
  print: printExpression,
  split(expression) {
    if (expression.tag === "AndAlso" || expression.tag === "OrElse") {
      const { tag, left, right } = expression;
      return { left, operator: tag.toLowerCase(), right };
    }
    if (expression.tag !== "Apply" || !expression.infix) return undefined;
    const { callee, argument } = expression;
    if (callee.tag !== "Name" || argument.tag !== "Tuple") return undefined;
    const [left, right] = argument.items as [Expression, Expression];
    return { left, operator: callee.name.name.text, right };
  },
};

export function printOperation(stream: TokenStream, operation: Expression): Doc {
  const chain = chainOf(stream, operation, infixExpressions);
  const [left, right, third] = chain.operands as [Expression, Expression, Expression?];
  if (third || right.tag !== "Fn") return printChain(stream, chain, infixExpressions);
  const head = printExpression(stream, left);
  const gap = stream.line();
  const rule = soleRuleAt(stream, 2, right);
  if (!rule) return group([head, gap, prefixed(stream, () => printExpression(stream, right))]);
  const operator = [stream.take(), " "];
  const { opening, printRest } = openCallback(stream, right, rule);
  return group([flow(head, [{ gap, item: [operator, opening] }]), printRest()]);
}

export function printApplication(stream: TokenStream, application: Expression): Doc {
  const [callee, ...operands] = spineOf(application) as [Expression, ...Expression[]];
  let head = printExpression(stream, callee);
  if (holdsItsArgument(stream, callee)) {
    head = [head, printArgumentOfPrefix(stream, operands.shift() as Expression)];
  }
  const last = operands.pop();
  if (!last) return head;
  const printStep = (operand: Expression): Step => ({
    gap: stream.line(),
    item: printExpression(stream, operand),
  });
  const steps = operands.map(printStep);
  const callback = findCallback(stream, last);
  if (!callback) return flow(head, [...steps, printStep(last)], { indentation: 2 });
  const gap = stream.line();
  const { opening, printRest } = openCallback(stream, callback.function, callback.rule);
  const id = Symbol();
  const call = flow(head, [...steps, { gap, item: opening }], { indentation: 2, id });
  return group([call, indentIfBreak(printRest(), { groupId: id })]);
}

/** `f`, `a` and `b`, of `f a b`. */
function spineOf(application: Expression): Expression[] {
  const operands: Expression[] = [];
  let callee = application;
  while (callee.tag === "Apply" && !callee.infix && callee.span.start === application.span.start) {
    operands.push(callee.argument);
    callee = callee.callee;
  }
  return [callee, ...operands.reverse()];
}

/** `!cell` and `~(x + y)`, but not `~ 1`, which would become one token. */
function holdsItsArgument(stream: TokenStream, callee: Expression): boolean {
  const { text, start } = stream.peek(-1);
  const isPrefix = start === callee.span.start && (text === "!" || text === "~");
  return isPrefix && /^[A-Za-z(]/.test(stream.current.text) && !stream.at("let");
}

function printArgumentOfPrefix(stream: TokenStream, argument: Expression): Doc {
  const printed = printExpression(stream, argument);
  return typeof printed === "string" ? printed : align(1, printed);
}

/** The function in `(fn …)`, or in a tuple such as `(items, fn …)`. */
function findCallback(
  stream: TokenStream,
  argument: Expression,
): { function: Expression; rule: Rule } | undefined {
  const items = argument.tag === "Tuple" ? argument.items : [argument];
  const last = items.at(-1);
  if (!last || !items.slice(0, -1).every(isSmall)) return undefined;
  const rule = soleRuleAt(stream, 2 * items.length - 1, last);
  return rule && { function: last, rule };
}

/** From the parenthesis to the last `=>`, and how to go on from there. */
function openCallback(
  stream: TokenStream,
  callback: Expression,
  rule: Rule,
): { opening: Doc; printRest: () => Doc } {
  const start = words(stream, callback.span.start);
  const space = stream.peek(-1).text === "," ? " " : "";
  const { head, body } = printParameters(stream, rule);
  const printRest = (): Doc =>
    indent([stream.line(), printExpression(stream, body), semicolons(stream), stream.take(")")]);
  return { opening: [start, space, align(1, head)], printRest };
}
