/** Expressions other than atomic ones (Definition, Figure 20), from the loosest form inwards. */
import type { Expression, Rule } from "../tree/core.js";
import { atAtom, expressionOperator, parseAtom } from "./atoms.js";
import { syntaxError } from "./errors.js";
import { atForeign, parseForeign } from "./foreign.js";
import { parseInfix, type InfixGrammar } from "./infix.js";
import { parseModule } from "./modules.js";
import { parseLongTypeName, unqualified } from "./names.js";
import type { Parser } from "./parser.js";
import { parsePattern } from "./patterns.js";
import { parseType } from "./types.js";

export function parseExpression(parser: Parser): Expression {
  parser.enter();
  const { start } = parser.token;
  let left = parseConjunction(parser);
  while (parser.accept("orelse")) {
    const right = parseConjunction(parser);
    left = { tag: "OrElse", left, right, span: parser.spanFrom(start) };
  }
  if (!parser.accept("handle")) return parser.leave(left);
  const rules = parseMatch(parser);
  return parser.leave({ tag: "Handle", body: left, rules, span: parser.spanFrom(start) });
}

function parseConjunction(parser: Parser): Expression {
  const { start } = parser.token;
  let left = parseTyped(parser);
  while (parser.accept("andalso")) {
    const right = parseTyped(parser);
    left = { tag: "AndAlso", left, right, span: parser.spanFrom(start) };
  }
  return left;
}

function parseTyped(parser: Parser): Expression {
  const { start } = parser.token;
  let expression = atKeywordForm(parser) ? parseKeywordForm(parser) : parseInfix(parser, grammar);
  while (parser.accept(":")) {
    const type = parseType(parser);
    expression = { tag: "Typed", expression, type, span: parser.spanFrom(start) };
  }
  return expression;
}

/** Whether an expression starts here that needs parentheses to be an operand or an argument. */
export function atKeywordForm(parser: Parser): boolean {
  switch (parser.token.kind) {
    case "if":
    case "case":
    case "fn":
    case "raise":
    case "while":
    case "pack":
      return true;
    case "_":
      return atForeign(parser);
    default:
      return false;
  }
}

function parseKeywordForm(parser: Parser): Expression {
  if (parser.at("if")) return parseConditional(parser);
  if (parser.at("_")) return parseForeign(parser);
  const opener = parser.advance();
  const { start } = opener;
  switch (opener.kind) {
    case "case": {
      const scrutinee = parseExpression(parser);
      parser.close("of", opener);
      return { tag: "Case", scrutinee, rules: parseMatch(parser), span: parser.spanFrom(start) };
    }
    case "fn":
      return { tag: "Fn", rules: parseMatch(parser), span: parser.spanFrom(start) };
    case "raise":
      return { tag: "Raise", exception: parseExpression(parser), span: parser.spanFrom(start) };
    case "while": {
      const condition = parseExpression(parser);
      parser.close("do", opener);
      const body = parseExpression(parser);
      return { tag: "While", condition, body, span: parser.spanFrom(start) };
    }
    default: {
      const module = parseModule(parser);
      parser.close("as", opener);
      return { tag: "Pack", module, type: parseLongTypeName(parser), span: parser.spanFrom(start) };
    }
  }
}

/** A whole chain of `else if`, by a loop. */
function parseConditional(parser: Parser): Expression {
  const branches: { start: number; condition: Expression; consequent: Expression }[] = [];
  while (parser.at("if")) {
    const opener = parser.advance();
    const condition = parseExpression(parser);
    parser.close("then", opener);
    const consequent = parseExpression(parser);
    parser.close("else", opener);
    branches.push({ start: opener.start, condition, consequent });
  }
  let alternative = parseExpression(parser);
  for (const { start, condition, consequent } of branches.reverse()) {
    alternative = { tag: "If", condition, consequent, alternative, span: parser.spanFrom(start) };
  }
  return alternative;
}

/** Skips the `|` that Successor ML allows before a first rule, clause or constructor. */
export function skipLeadingBar(parser: Parser): void {
  if (!parser.at("|")) return;
  parser.require("allowOptBar");
  parser.advance();
}

function parseMatch(parser: Parser): Rule[] {
  skipLeadingBar(parser);
  const rules = [parseRule(parser)];
  while (parser.accept("|")) {
    refuseSwallowedClause(parser);
    rules.push(parseRule(parser));
  }
  return rules;
}

function parseRule(parser: Parser): Rule {
  const { start } = parser.token;
  const pattern = parsePattern(parser);
  parser.expect("=>");
  return { pattern, body: parseExpression(parser), span: parser.spanFrom(start) };
}

/** A match takes every `|` that follows it, also one meant for the next clause of a `fun`. */
function refuseSwallowedClause(parser: Parser): void {
  if (!parser.at("Name") || parser.token.text !== parser.functionName) return;
  let index = parser.index + 1;
  while (/^(Name|LongName|Constant|[_([{])$/.test(parser.tokenAt(index).kind)) {
    index = parser.parentheses.after(index) ?? index + 1;
  }
  if (parser.tokenAt(index).kind !== "=") return;
  const message = `this clause of \`${parser.functionName}\` is read as a rule of the match above`;
  const help = "Put parentheses around the `case`, `fn` or `handle` in the clause before.";
  parser.fail(syntaxError("syntax-clause", message, parser.spanOf(parser.token), help));
}

const grammar: InfixGrammar<Expression> = {
  operator: expressionOperator,
  operand: parseApplication,
  combine(operator, left, right, span) {
    const callee: Expression = { tag: "Name", name: unqualified(operator), span: operator.span };
    const argument: Expression = { tag: "Tuple", items: [left, right], span };
    return { tag: "Apply", callee, argument, infix: true, span };
  },
};

function parseApplication(parser: Parser): Expression {
  const { start } = parser.token;
  refuseKeywordForm(parser, "an operand");
  let callee = parseAtom(parser);
  while (atAtom(parser)) {
    const argument = parseAtom(parser);
    callee = { tag: "Apply", callee, argument, infix: false, span: parser.spanFrom(start) };
  }
  refuseKeywordForm(parser, "an argument");
  return callee;
}

function refuseKeywordForm(parser: Parser, role: string): void {
  if (!atKeywordForm(parser)) return;
  const { token } = parser;
  const word = token.kind === "_" ? `_${parser.peek(1).text}` : token.text;
  const message = `an expression that starts with \`${word}\` needs parentheses to be ${role}`;
  const help = `Write \`(${word} …)\`, or put \`;\` before it if it is a step of its own.`;
  parser.fail(syntaxError("syntax-unexpected", message, parser.spanOf(token), help));
}
