/** Atomic expressions (Definition, Figure 20). */
import type { Constant, Field } from "../tree/common.js";
import type { Expression } from "../tree/core.js";
import { parseLet } from "./declarations.js";
import { adviseOnReserved, describeMissingOperand } from "./errors.js";
import { parseExpression } from "./expressions.js";
import type { Fixity } from "./fixity.js";
import { atProjection, parseProjection } from "./modules.js";
import { nameOf, parseLabel, parseLongValueName, takeLongName, unqualified } from "./names.js";
import type { Parser } from "./parser.js";
import { parseAnnotation } from "./types.js";

/** The fixity of the current token, if it is infix. */
export function expressionOperator({ token, fixities }: Parser): Fixity | undefined {
  return token.kind === "Name" || token.kind === "=" ? fixities.infix(token.text) : undefined;
}

export function atAtom(parser: Parser): boolean {
  switch (parser.token.kind) {
    case "Name":
    case "=":
      return !expressionOperator(parser);
    case "(":
    case "LongName":
    case "Constant":
    case "[":
    case "{":
    case "#":
    case "let":
    case "op":
    case "#[":
      return true;
    default:
      return false;
  }
}

export function parseAtom(parser: Parser): Expression {
  const { kind, start } = parser.token;
  if (atProjection(parser)) {
    const { module, name } = parseProjection(parser);
    return { tag: "Project", module, name, span: parser.spanFrom(start) };
  }
  switch (kind) {
    case "Name":
    case "LongName":
    case "=": {
      const name = takeLongName(parser);
      return { tag: "Name", name, span: name.span };
    }
    case "(":
      return parseParenthesised(parser);
    case "Constant": {
      const constant = parser.advance().constant as Constant;
      return { tag: "Constant", constant, span: parser.spanFrom(start) };
    }
    case "[":
    case "#[": {
      if (kind === "#[") parser.require("allowVectorExps");
      const items = parser.bracketed("]", parseExpression);
      return { tag: kind === "[" ? "List" : "Vector", items, span: parser.spanFrom(start) };
    }
    case "{": {
      const fields = parser.bracketed("}", parseField);
      return { tag: "Record", fields, span: parser.spanFrom(start) };
    }
    case "#":
      parser.advance();
      return { tag: "Selector", label: parseLabel(parser), span: parser.spanFrom(start) };
    case "let": {
      const { declarations, body } = parseLet(parser, parseLetBody);
      return { tag: "Let", declarations, body, span: parser.spanFrom(start) };
    }
    case "op":
      return { tag: "Name", name: parseLongValueName(parser), span: parser.spanFrom(start) };
    default:
      return expectedExpression(parser);
  }
}

function expectedExpression(parser: Parser): never {
  const previous = parser.peek(-1);
  if (previous.kind === "Name" && parser.fixities.infix(previous.text)) {
    const { help, ...diagnostic } = describeMissingOperand(nameOf(parser, previous), "right");
    parser.fail(parser.at(")") ? { ...diagnostic, ...(help && { help }) } : diagnostic);
  }
  const help = parser.at("module") || parser.at("unpack") ? adviseOnReserved(parser.token) : "";
  return parser.unexpected({ wanted: "an expression", help });
}

function parseParenthesised(parser: Parser): Expression {
  const opener = parser.advance();
  if (parser.accept(")")) return { tag: "Tuple", items: [], span: parser.spanFrom(opener.start) };
  const first = parseExpression(parser);
  if (parser.accept(")")) return first;
  const isTuple = parser.at(",");
  const items = [first];
  if (isTuple) while (parser.accept(",")) items.push(parseExpression(parser));
  else parseFurtherSteps(parser, items, ")");
  parser.close(")", opener);
  if (items.length === 1) return first;
  return { tag: isTuple ? "Tuple" : "Sequence", items, span: parser.spanFrom(opener.start) };
}

function parseFurtherSteps(parser: Parser, steps: Expression[], closer: ")" | "end"): void {
  while (parser.at(";")) {
    const trailing = parser.peek(1).kind === closer;
    if (trailing) parser.require("allowOptSemicolon");
    parser.advance();
    if (!trailing) steps.push(parseExpression(parser));
  }
}

function parseLetBody(parser: Parser): Expression {
  const { start } = parser.token;
  const first = parseExpression(parser);
  const items = [first];
  parseFurtherSteps(parser, items, "end");
  return items.length === 1 ? first : { tag: "Sequence", items, span: parser.spanFrom(start) };
}

function parseField(parser: Parser): Field<Expression> {
  const next = parser.peek(1).kind;
  const punned = parser.at("Name") && (next === "," || next === "}" || next === ":");
  if (punned) parser.require("allowRecordPunExps");
  const label = parseLabel(parser);
  const { start } = label.span;
  if (!punned) {
    parser.expect("=");
    return { label, value: parseExpression(parser), span: parser.spanFrom(start) };
  }
  const expression: Expression = { tag: "Name", name: unqualified(label), span: label.span };
  const type = parseAnnotation(parser);
  const span = parser.spanFrom(start);
  return { label, value: type ? { tag: "Typed", expression, type, span } : expression, span };
}
