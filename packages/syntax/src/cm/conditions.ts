/** The conditions of `#if` and `#elif`. */
import type { Scanner } from "./scanner.js";
import type { Condition, ConditionOperator } from "./tree.js";

type Sort = "number" | "truth value";

/** From the loosest to the tightest. */
const levels = [
  /orelse(?![\w'])|\|\|/y,
  /andalso(?![\w'])|&&/y,
  /<>|!=|==?/y,
  /[<>](?!>)=?/y,
  /[+-]/y,
  /[*/%]|(?:div|mod)(?![\w'])/y,
];

/** `not` takes in a comparison that follows it. */
const levelAfterNot = 2;

const modernNames = new Map([
  ["||", "orelse"],
  ["&&", "andalso"],
  ["==", "="],
  ["!=", "<>"],
  ["/", "div"],
  ["%", "mod"],
]);

const arithmetic = new Set(["+", "-", "*", "div", "mod"]);
const variable = /(?!(?:defined|div|mod|andalso|orelse|not)(?![\w']))[A-Za-z][\w']*/y;

export function parseCondition(scanner: Scanner): Condition {
  return demand(scanner, "truth value", parseLevel(scanner, 0));
}

function parseLevel(scanner: Scanner, level: number): Condition {
  const pattern = levels[level];
  if (!pattern) return parseAtom(scanner);
  const extend = (left: Condition): Condition => {
    const written = scanner.match(pattern)?.text;
    if (!written) return left;
    const operator = (modernNames.get(written) ?? written) as ConditionOperator;
    const right = parseLevel(scanner, level + 1);
    const isEquation = operator === "=" || operator === "<>";
    const sort = isEquation ? sortOf(left) : level < 2 ? "truth value" : "number";
    for (const operand of [left, right]) demand(scanner, sort, operand);
    const span = scanner.span(left.span.start, right.span.end);
    return scanner.nested(() => extend({ tag: "Binary", operator, left, right, span }));
  };
  return extend(parseLevel(scanner, level + 1));
}

function parseAtom(scanner: Scanner): Condition {
  const start = scanner.skip();
  const inner = (level: number): Condition => scanner.nested(() => parseLevel(scanner, level));
  const prefixed = (tag: "Not" | "Negate", operand: Condition): Condition => {
    return { tag, operand, span: scanner.span(start, operand.span.end) };
  };
  if (scanner.match(/not(?![\w'])|!/y)) {
    return prefixed("Not", demand(scanner, "truth value", inner(levelAfterNot)));
  }
  if (scanner.match(/[~-]/y))
    return prefixed("Negate", demand(scanner, "number", inner(levels.length)));
  if (scanner.match(/defined(?![\w'])/y)) {
    scanner.expect("(");
    const subject = scanner.symbol() ?? scanner.match(variable)?.text ?? scanner.expected("a name");
    scanner.expect(")");
    return { tag: "Defined", subject, span: scanner.span(start) };
  }
  if (scanner.accept("(")) {
    const condition = inner(0);
    scanner.expect(")");
    return { ...condition, span: scanner.span(start) };
  }
  const digits = scanner.match(/\d{1,30}/y);
  if (digits) return { tag: "Number", value: BigInt(digits.text), span: digits.span };
  const { text, span } = scanner.match(variable) ?? scanner.expected("a number or a condition");
  return { tag: "Variable", name: text, span };
}

function sortOf(condition: Condition): Sort {
  if (condition.tag === "Binary")
    return arithmetic.has(condition.operator) ? "number" : "truth value";
  return condition.tag === "Not" || condition.tag === "Defined" ? "truth value" : "number";
}

function demand(scanner: Scanner, sort: Sort, condition: Condition): Condition {
  if (sortOf(condition) === sort) return condition;
  const help = condition.tag === "Variable" ? `Write \`defined (${condition.name})\`.` : undefined;
  return scanner.fail(`expected a ${sort}, found a ${sortOf(condition)}`, condition.span, help);
}
