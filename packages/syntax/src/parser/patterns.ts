/** Patterns (Definition, Figure 22). */
import type { Constant, Field, Name } from "../tree/common.js";
import type { Pattern, TypeExpression } from "../tree/core.js";
import { syntaxError } from "./errors.js";
import type { Fixity } from "./fixity.js";
import { parseInfix, type InfixGrammar } from "./infix.js";
import { expectedName, parseLabel, parseLongValueName, unqualified } from "./names.js";
import type { Parser } from "./parser.js";
import { parseAnnotation, parseType } from "./types.js";

export function parsePattern(parser: Parser): Pattern {
  const { start } = parser.token;
  const first = parseAlternative(parser);
  if (!parser.at("|")) return first;
  parser.require("allowOrPats");
  parser.advance();
  const alternatives = [first, ...parser.separated("|", parseAlternative)];
  return { tag: "Or", alternatives, span: parser.spanFrom(start) };
}

/** The fixity of the current token, if it is infix. In a pattern `=` is no identifier. */
export function patternOperator({ token, fixities }: Parser): Fixity | undefined {
  return token.kind === "Name" ? fixities.infix(token.text) : undefined;
}

const grammar: InfixGrammar<Pattern> = {
  operator: patternOperator,
  operand: parseAppliedPattern,
  combine(operator, left, right, span) {
    const argument: Pattern = { tag: "Tuple", items: [left, right], span };
    return { tag: "Apply", name: unqualified(operator), argument, span };
  },
};

function parseAlternative(parser: Parser): Pattern {
  parser.enter();
  const { start } = parser.token;
  let pattern = parseInfix(parser, grammar);
  while (parser.accept(":")) {
    const type = parseType(parser);
    const name = parser.at("as") ? variableOf(pattern, start) : undefined;
    if (name) return parser.leave(parseLayer(parser, name, type, start));
    pattern = { tag: "Typed", pattern, type, span: parser.spanFrom(start) };
  }
  if (parser.at("as")) {
    const help = "The name comes first: `whole as (left, right)`.";
    const message = "only a variable can stand to the left of `as`";
    parser.fail(syntaxError("syntax-unexpected", message, parser.spanFrom(start), help));
  }
  return parser.leave(pattern);
}

/** The variable that `pattern` is, if it was written at `start` without parentheses. */
function variableOf(pattern: Pattern, start: number): Name | undefined {
  const plain = pattern.tag === "Name" && pattern.name.qualifiers.length === 0;
  return plain && pattern.span.start === start ? pattern.name.name : undefined;
}

function parseLayer(
  parser: Parser,
  name: Name,
  type: TypeExpression | undefined,
  start: number,
): Pattern {
  parser.advance();
  const pattern = parseAlternative(parser);
  return { tag: "Layered", name, ...(type && { type }), pattern, span: parser.spanFrom(start) };
}

function parseAppliedPattern(parser: Parser): Pattern {
  const { start } = parser.token;
  const head = parseAtomicPattern(parser);
  const variable = parser.at("as") ? variableOf(head, start) : undefined;
  if (variable) return parseLayer(parser, variable, undefined, start);
  if (!atAtomicPattern(parser)) return head;
  if (head.tag === "Name" && head.span.start === start) {
    const argument = parseAtomicPattern(parser);
    const span = parser.spanFrom(start);
    if (!atAtomicPattern(parser)) return { tag: "Apply", name: head.name, argument, span };
  }
  const message = "these patterns stand side by side";
  const help =
    "Only a constructor takes an argument, and only one: `C (x, y)`. " +
    "A function of several arguments is `fun f x y = …` or `fn x => fn y => …`.";
  const span = parser.spanOf({ start, end: parser.token.end });
  return parser.fail(syntaxError("syntax-unexpected", message, span, help));
}

export function atAtomicPattern(parser: Parser): boolean {
  switch (parser.token.kind) {
    case "Name":
      return !patternOperator(parser);
    case "(":
    case "_":
    case "LongName":
    case "Constant":
    case "[":
    case "{":
    case "op":
    case "#[":
      return true;
    default:
      return false;
  }
}

export function parseAtomicPattern(parser: Parser): Pattern {
  const { kind, start } = parser.token;
  switch (kind) {
    case "Name":
    case "LongName":
    case "op": {
      const name = parseLongValueName(parser);
      return { tag: "Name", name, span: kind === "op" ? parser.spanFrom(start) : name.span };
    }
    case "(": {
      const items = parser.bracketed(")", parsePattern);
      if (items.length === 1) return items[0] as Pattern;
      return { tag: "Tuple", items, span: parser.spanFrom(start) };
    }
    case "_":
      return { tag: "Wildcard", span: parser.spanOf(parser.advance()) };
    case "Constant": {
      const constant = parser.advance().constant as Constant;
      return { tag: "Constant", constant, span: parser.spanFrom(start) };
    }
    case "[":
    case "#[": {
      if (kind === "#[") parser.require("allowVectorPats");
      const items = parser.bracketed("]", parsePattern);
      return { tag: kind === "[" ? "List" : "Vector", items, span: parser.spanFrom(start) };
    }
    case "{":
      return parseRecordPattern(parser);
    default:
      return expectedName(parser, "a pattern");
  }
}

function parseRecordPattern(parser: Parser): Pattern {
  const opener = parser.advance();
  const fields: Field<Pattern>[] = [];
  let flexible = false;
  if (!parser.at("}")) {
    do {
      flexible = parser.accept("...");
      if (!flexible) fields.push(parseFieldPattern(parser));
    } while (!flexible && parser.accept(","));
  }
  parser.close("}", opener);
  return { tag: "Record", fields, flexible, span: parser.spanFrom(opener.start) };
}

function parseFieldPattern(parser: Parser): Field<Pattern> {
  const numeric = parser.at("Constant");
  const label = parseLabel(parser);
  const punned = !numeric && !parser.at("=");
  if (!punned) parser.expect("=");
  const value = punned ? parsePun(parser, label) : parsePattern(parser);
  return { label, value, span: parser.spanFrom(label.span.start) };
}

/** `vid [: ty] [as pat]`, after the `vid`. */
function parsePun(parser: Parser, label: Name): Pattern {
  const { start } = label.span;
  const type = parseAnnotation(parser);
  if (parser.at("as")) return parseLayer(parser, label, type, start);
  const pattern: Pattern = { tag: "Name", name: unqualified(label), span: label.span };
  return type ? { tag: "Typed", pattern, type, span: parser.spanFrom(start) } : pattern;
}
