/** The rules of `case`, `fn` and `handle`. */
import type { Expression, Rule } from "@knotml/syntax";
import { align, flow, group, hardline, type Doc, type Step } from "../layout/doc.js";
import { alternatives, definition, hang, prefixed } from "../layout/shapes.js";
import type { TokenStream } from "../layout/stream.js";
import { printExpression } from "./expressions.js";
import { printPattern } from "./patterns.js";

function printRule(stream: TokenStream, { pattern, body }: Rule): Doc {
  return definition(stream, printPattern(stream, pattern), body, printExpression);
}

/** After `of`. Several rules never share a line. */
export function printCases(stream: TokenStream, rules: readonly Rule[]): Doc {
  return alternatives(stream, rules, printRule, hardline);
}

/** From `fn` or `handle` on. The bars stand under the keyword's last letter. */
export function printMatch(stream: TokenStream, rules: readonly Rule[]): Doc {
  const [first, ...rest] = rules as [Rule, ...Rule[]];
  if (stream.peek(1).text === "|") {
    return group([stream.take(), alternatives(stream, rules, printRule)]);
  }
  if (rest.length === 0) {
    const { head, body } = printParameters(stream, first);
    return hang(stream, head, () => printExpression(stream, body));
  }
  const barColumn = stream.current.text.length - 1;
  const start = prefixed(stream, () => printRule(stream, first));
  const others = rest.map((rule) => [
    stream.paragraph(),
    prefixed(stream, () => printRule(stream, rule)),
  ]);
  return group([start, align(barColumn, others)]);
}

/** The rule of `fn pattern => body`, if that expression starts so many tokens ahead. */
export function soleRuleAt(
  stream: TokenStream,
  ahead: number,
  expression: Expression,
): Rule | undefined {
  if (expression.tag !== "Fn" || expression.rules.length > 1) return undefined;
  const isThere = stream.peek(ahead).start === expression.span.start;
  return isThere && stream.peek(ahead + 1).text !== "|" ? expression.rules[0] : undefined;
}

/** All of `fn x => fn y =>`, and the body that is still to be printed. */
export function printParameters(stream: TokenStream, rule: Rule): { head: Doc; body: Expression } {
  const printParameter = ({ pattern }: Rule): Doc => [
    prefixed(stream, () => printPattern(stream, pattern)),
    " ",
    stream.take("=>"),
  ];
  const first = printParameter(rule);
  const steps: Step[] = [];
  let { body } = rule;
  for (let next; (next = soleRuleAt(stream, 0, body)); body = next.body) {
    steps.push({ gap: stream.line(), item: printParameter(next) });
  }
  return { head: steps.length > 0 ? flow(first, steps) : first, body };
}
