import { relations } from "@knotml/dependent/internal";
import type { TokenCursor } from "@knotml/source";
import { parseWord } from "../text/words.js";
import type { Expression, Parameter, SourceFunction, SourceType, Statement } from "./syntax.js";

/** `(a, b)`. One item is a tuple only with a comma after it. */
function parseParenthesised<Item>(
  cursor: TokenCursor,
  parseItem: () => Item,
  tuple: (fields: Item[]) => Item,
): Item {
  const fields: Item[] = [];
  cursor.expect("(");
  while (!cursor.accept(")")) {
    const item = parseItem();
    if (fields.length === 0 && cursor.accept(")")) return item;
    fields.push(item);
    if (!cursor.at(")")) cursor.expect(",");
  }
  return tuple(fields);
}

function parseType(cursor: TokenCursor): SourceType {
  return cursor.nested((): SourceType => {
    const { span } = cursor.peek();
    if (cursor.accept("int")) return { tag: "Int" };
    if (cursor.at("("))
      return parseParenthesised<SourceType>(
        cursor,
        () => parseType(cursor),
        (fields) => ({ tag: "Tuple", fields }),
      );
    const form = cursor.acceptOneOf(["fun", "λ"]);
    if (form === undefined) return { tag: "Variable", name: cursor.expectName("a type"), span };
    const parameters = cursor.list("(", ")", () => parseType(cursor));
    return {
      tag: "Function",
      isClosure: form === "λ",
      parameters,
      result: cursor.expect("→") && parseType(cursor),
    };
  });
}

function parseParameters(cursor: TokenCursor): Parameter[] {
  return cursor.list("(", ")", () => ({
    name: cursor.expectName(),
    type: cursor.expect(":") && parseType(cursor),
  }));
}

/** From the loosest to the tightest. */
export const operatorLevels = [relations, ["+", "-"], ["×"]] as const;

function parseExpression(cursor: TokenCursor): Expression {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    if (!cursor.accept("λ")) return parseOperation(cursor, 0);
    const parameters = parseParameters(cursor);
    return {
      tag: "Lambda",
      parameters,
      body: cursor.expect(".") && parseExpression(cursor),
      span: cursor.spanFrom(start),
    };
  });
}

function parseOperation(cursor: TokenCursor, level: number): Expression {
  const operators = operatorLevels[level];
  if (operators === undefined) return parsePostfix(cursor);
  const start = cursor.peek().span;
  let left = parseOperation(cursor, level + 1);
  for (let operator; (operator = cursor.acceptOneOf(operators));) {
    left = {
      tag: "Operate",
      operator,
      left,
      right: parseOperation(cursor, level + 1),
      span: cursor.spanFrom(start),
    };
  }
  return left;
}

function parsePostfix(cursor: TokenCursor): Expression {
  const start = cursor.peek().span;
  let expression: Expression = { ...parseAtom(cursor), span: cursor.spanFrom(start) };
  while (cursor.at(".") || cursor.at("(")) {
    const form: Expression = cursor.accept(".")
      ? { tag: "Field", tuple: expression, index: cursor.expectInteger() }
      : {
          tag: "Call",
          callee: expression,
          arguments: cursor.list("(", ")", () => parseExpression(cursor)),
        };
    expression = { ...form, span: cursor.spanFrom(start) };
  }
  return expression;
}

function parseAtom(cursor: TokenCursor): Expression {
  if (cursor.at("-") || cursor.peek().kind === "integer")
    return { tag: "Integer", value: parseWord(cursor) };
  if (cursor.at("("))
    return parseParenthesised<Expression>(
      cursor,
      () => parseExpression(cursor),
      (fields) => ({ tag: "Tuple", fields }),
    );
  const name = cursor.expectName("an expression");
  return {
    tag: "Name",
    name,
    ...(cursor.at("[") && { typeArguments: cursor.list("[", "]", () => parseType(cursor)) }),
  };
}

function parseStatements(cursor: TokenCursor): Statement[] {
  const statements: Statement[] = [];
  cursor.expect("{");
  while (!cursor.accept("}")) {
    const start = cursor.peek().span;
    statements.push({
      ...cursor.nested(() => parseStatement(cursor)),
      span: cursor.spanFrom(start),
    });
  }
  return statements;
}

function parseStatement(cursor: TokenCursor): Statement {
  if (cursor.accept("while"))
    return { tag: "While", test: parseExpression(cursor), body: parseStatements(cursor) };
  if (cursor.accept("if")) {
    const [test, then] = [parseExpression(cursor), parseStatements(cursor)];
    if (!cursor.accept("else")) return { tag: "If", test, then, else: [] };
    return {
      tag: "If",
      test,
      then,
      else: cursor.at("if")
        ? [cursor.nested(() => parseStatement(cursor))]
        : parseStatements(cursor),
    };
  }
  const statement = parseSimpleStatement(cursor);
  if (!cursor.at("}")) cursor.expect(";");
  return statement;
}

function parseSimpleStatement(cursor: TokenCursor): Statement {
  if (cursor.accept("var"))
    return {
      tag: "Declare",
      name: cursor.expectName(),
      value: cursor.expect("=") && parseExpression(cursor),
    };
  if (cursor.accept("return")) return { tag: "Return", value: parseExpression(cursor) };
  const first = parseExpression(cursor);
  return cursor.accept(":=")
    ? { tag: "Assign", target: first, value: parseExpression(cursor) }
    : { tag: "Evaluate", value: first };
}

export function parseFunction(cursor: TokenCursor): SourceFunction {
  cursor.expect("fun");
  const { span } = cursor.peek();
  const name = cursor.expectName();
  const typeParameters = cursor.at("[") ? cursor.list("[", "]", () => cursor.expectName()) : [];
  const parameters = parseParameters(cursor);
  return {
    name,
    typeParameters,
    parameters,
    result: cursor.expect(":") && parseType(cursor),
    body: parseStatements(cursor),
    span,
  };
}
