/** The parser. It removes the sugar as it goes. */
import { parseArithmetic, type TokenCursor } from "@knotml/source";
import { baseTypes } from "../fc/syntax.js";
import { parseLiteral } from "../literals.js";
import { annotatedFunction, curry, curryType, type Parameter } from "./sugar.js";
import type { Declaration, Definition, Effect, Expression, Phrase, Type } from "./syntax.js";
import { atAnnotatedParameter, atAtom, atDefinition, pastParentheses } from "./tokens.js";

export function parsePhrase(cursor: TokenCursor): Phrase {
  const beforeDeclaration = cursor.peek(1).kind === "name" || cursor.at("type", 1);
  if (beforeDeclaration && cursor.acceptWord("assume")) {
    return { tag: "Assume", member: parseDeclaration(cursor) };
  }
  if (!atDefinition(cursor)) return { tag: "Expression", value: parseExpression(cursor) };
  return { tag: "Definitions", members: cursor.separated("and", () => parseDefinition(cursor)) };
}

function parseDefinition(cursor: TokenCursor): Definition {
  const isType = cursor.accept("type");
  const { span } = cursor.peek();
  const name = cursor.expectName();
  const parameters = parseParameters(cursor, isType ? "Type" : "Hole");
  const result = !isType && cursor.accept(":") ? parseType(cursor) : undefined;
  cursor.expect("=");
  const body = isType ? parseReified(cursor) : parseExpression(cursor);
  if (result === undefined) return { name, value: curry(parameters, body), span };
  return { name, ...annotatedFunction(parameters, result, body), span };
}

/** A bare name has the domain `omitted`. */
function parseParameters(cursor: TokenCursor, omitted: "Type" | "Hole"): Parameter[] {
  const parameters: Parameter[] = [];
  for (;;) {
    const { span, kind } = cursor.peek();
    if (cursor.accept("'")) {
      parameters.push({ name: cursor.expectName(), span });
    } else if (kind === "name") {
      parameters.push({ name: cursor.expectName(), domain: { tag: omitted, span }, span });
    } else if (cursor.at("(")) {
      parameters.push(parseAnnotatedParameter(cursor));
    } else {
      return parameters;
    }
  }
}

function parseAnnotatedParameter(cursor: TokenCursor): Parameter {
  const start = cursor.expect("(").span;
  const name = cursor.expectName("a parameter");
  cursor.expect(":");
  const domain = parseType(cursor);
  cursor.expect(")");
  return { name, domain, span: cursor.spanFrom(start) };
}

/** A type, as the value that carries it. */
function parseReified(cursor: TokenCursor): Expression {
  const type = parseType(cursor);
  return { tag: "Type", type, span: type.span };
}

/** Members with `;` between them, and perhaps after the last, up to and including `close`. */
function parseMembers<Member>(
  cursor: TokenCursor,
  close: string,
  parseMember: (cursor: TokenCursor) => Member,
): Member[] {
  const members: Member[] = [];
  while (!cursor.accept(close)) {
    members.push(parseMember(cursor));
    if (!cursor.at(close) && !cursor.accept(";")) cursor.fail(`\`;\` or \`${close}\``);
  }
  return members;
}

function parseRecord<Base, Member>(
  cursor: TokenCursor,
  parseBase: (cursor: TokenCursor) => Base,
  parseMember: (cursor: TokenCursor) => Member,
): { tag: "Record"; base?: Base; members: Member[] } {
  cursor.expect("{");
  const base = cursor.accept("extends") ? parseBase(cursor) : undefined;
  if (base !== undefined && !cursor.at("}")) cursor.expect(";");
  return { tag: "Record", base, members: parseMembers(cursor, "}", parseMember) };
}

/** Parses a form one level deeper, and gives it the span of its tokens. */
function spanned<Tree>(cursor: TokenCursor, parse: () => Tree): Tree {
  const start = cursor.peek().span;
  return { ...cursor.nested(parse), span: cursor.spanFrom(start) };
}

export function parseExpression(cursor: TokenCursor): Expression {
  return spanned(cursor, (): Expression => {
    if (cursor.accept("type")) return parseReified(cursor);
    if (cursor.accept("fun")) {
      const parameters = parseParameters(cursor, "Hole");
      if (parameters.length === 0) cursor.fail("a parameter");
      cursor.expect("⇒");
      return curry(parameters, parseExpression(cursor));
    }
    if (cursor.accept("let")) {
      const members = parseMembers(cursor, "in", parseDefinition);
      return { tag: "Let", members, body: parseExpression(cursor) };
    }
    if (!cursor.accept("if")) return parseSealed(cursor);
    const condition = parseExpression(cursor);
    const yes = cursor.between("then", "else", () => parseExpression(cursor));
    return { tag: "If", condition, yes, no: parseExpression(cursor) };
  });
}

function parseSealed(cursor: TokenCursor): Expression {
  const start = cursor.peek().span;
  let value = parseArithmetic<Expression>(
    cursor,
    () => parseApplication(cursor),
    (operator, [left, right], span) => ({ tag: "Operation", operator, left, right, span }),
  );
  while (cursor.accept(":>")) {
    value = { tag: "Seal", value, type: parseType(cursor), span: cursor.spanFrom(start) };
  }
  return value;
}

function parseApplication(cursor: TokenCursor): Expression {
  const start = cursor.peek().span;
  let callee = parseSelection(cursor);
  while (atAtom(cursor)) {
    const argument = parseSelection(cursor);
    callee = { tag: "Apply", callee, argument, span: cursor.spanFrom(start) };
  }
  return callee;
}

function parseSelection(cursor: TokenCursor): Expression {
  const start = cursor.peek().span;
  let record: Expression = { ...parseAtom(cursor), span: cursor.spanFrom(start) };
  while (cursor.accept(".")) {
    const label = cursor.expectName("a label");
    record = { tag: "Select", record, label, span: cursor.spanFrom(start) };
  }
  return record;
}

function parseAtom(cursor: TokenCursor): Expression {
  const simple = parseSimpleType(cursor);
  if (simple !== undefined) return { tag: "Type", type: simple };
  if (cursor.at("(")) return cursor.between("(", ")", () => parseExpression(cursor));
  if (cursor.at("{")) return parseRecord(cursor, parseExpression, parseDefinition);
  return parseLiteral(cursor) ?? { tag: "Variable", name: cursor.expectName("an expression") };
}

/** A base type or `_`. These are expressions too, with no `type` before them. */
function parseSimpleType(cursor: TokenCursor): Type | undefined {
  const { kind, text, span } = cursor.peek();
  if (kind === "name" && text === "_") return { tag: "Hole", span: cursor.next().span };
  const name = cursor.acceptOneOf(baseTypes);
  return name && { tag: "Base", name, span };
}

export function parseType(cursor: TokenCursor): Type {
  return spanned(cursor, (): Type => {
    if (cursor.at("'")) {
      const parameters = parseParameters(cursor, "Type");
      cursor.expect("⇒");
      return curryType(parameters, parseType(cursor));
    }
    if (atAnnotatedParameter(cursor)) {
      const parameter = parseAnnotatedParameter(cursor);
      const effect = parseArrow(cursor) ?? cursor.fail("`→` or `⇒`");
      return curryType([parameter], parseType(cursor), effect);
    }
    const domain = parseRefined(cursor);
    const effect = parseArrow(cursor);
    if (effect === undefined) return domain;
    return { tag: "Function", parameter: "_", domain, effect, codomain: parseType(cursor) };
  });
}

function parseArrow(cursor: TokenCursor): Effect | undefined {
  if (cursor.accept("→")) return "impure";
  return cursor.accept("⇒") ? "pure" : undefined;
}

function parseRefined(cursor: TokenCursor): Type {
  const start = cursor.peek().span;
  let base: Type = { ...parseTypeAtom(cursor), span: cursor.spanFrom(start) };
  while (cursor.accept("where")) {
    cursor.expect("(");
    const isType = cursor.accept("type");
    const labels = cursor.separated(".", () => cursor.expectName("a label"));
    const refinement = parseSpecification(cursor, isType);
    cursor.expect(")");
    base = { tag: "Where", base, labels, refinement, span: cursor.spanFrom(start) };
  }
  return base;
}

function parseTypeAtom(cursor: TokenCursor): Type {
  const simple = parseSimpleType(cursor);
  if (simple !== undefined) return simple;
  if (cursor.accept("type")) return { tag: "Type" };
  if (cursor.at("{")) return parseRecord(cursor, parseType, parseDeclaration);
  if (atPath(cursor)) return { tag: "Path", path: parseApplication(cursor) };
  if (!cursor.at("(")) return cursor.fail("a type");
  return cursor.between("(", ")", (): Type => {
    if (!cursor.accept("=")) return parseType(cursor);
    return { tag: "Singleton", value: parseExpression(cursor) };
  });
}

function atPath(cursor: TokenCursor): boolean {
  if (!cursor.at("(")) return cursor.peek().kind === "name";
  if (["let", "if", "fun"].some((keyword) => cursor.at(keyword, 1))) return true;
  const after = pastParentheses(cursor, 0);
  return cursor.at(".", after) || atAtom(cursor, after);
}

export function parseDeclaration(cursor: TokenCursor): Declaration {
  const isType = cursor.accept("type");
  const { span } = cursor.peek();
  return { name: cursor.expectName(), type: parseSpecification(cursor, isType), span };
}

/** What follows the name in a declaration, or the labels in a `where`. */
function parseSpecification(cursor: TokenCursor, isType: boolean): Type {
  const parameters = parseParameters(cursor, isType ? "Type" : "Hole");
  if (cursor.accept("=")) {
    const value = isType ? parseReified(cursor) : parseExpression(cursor);
    return curryType(parameters, { tag: "Singleton", value, span: value.span });
  }
  if (isType) return curryType(parameters, { tag: "Type" });
  cursor.expect(":");
  return curryType(parameters, parseType(cursor));
}
