/** Expressions in the chapter's syntax. */
import type { TokenCursor } from "@knotml/source";
import type { Expression } from "./expression.js";

const binderForms = ["λ", "Π", "Σ", "all"] as const;

export function readExpression(cursor: TokenCursor): Expression {
  return cursor.nested(() => {
    const start = cursor.peek().span;
    const domain = readApplication(cursor);
    if (!cursor.accept("→")) return domain;
    const codomain = readExpression(cursor);
    return { tag: "Arrow", domain, codomain, span: cursor.spanFrom(start) };
  });
}

/** A name, which may be in quotes if it is no identifier. */
export function readName(cursor: TokenCursor): string {
  const { kind, text } = cursor.peek();
  return kind === "string" && text !== "" ? cursor.next().text : cursor.expectName();
}

export const isName = (cursor: TokenCursor, ahead = 0): boolean =>
  ["name", "string"].includes(cursor.peek(ahead).kind);

/** `λx, y : T. t`, where `|` for `:` makes the variables implicit. */
export function readBinder(cursor: TokenCursor, readPart = readExpression): Expression | undefined {
  const start = cursor.peek().span;
  const form = cursor.acceptOneOf(binderForms);
  if (form === undefined) return undefined;
  const names = cursor.separated(",", () => (cursor.accept("_") ? "_" : readName(cursor)));
  const mark = cursor.acceptOneOf([":", "|"]);
  const annotation = mark && { domain: readPart(cursor), ...(mark === "|" && { implicit: true }) };
  cursor.expect(".");
  const innermost = readPart(cursor);
  const span = cursor.spanFrom(start);
  return names.reduceRight<Expression>(
    (body, name) => ({ tag: "Binder", form, name, ...annotation, body, span }),
    innermost,
  );
}

function readApplication(cursor: TokenCursor): Expression {
  const start = cursor.peek().span;
  const first = readProjection(cursor);
  const parts = [first];
  while (startsAtom(cursor)) parts.push(readProjection(cursor));
  return parts.length === 1 ? first : { tag: "Apply", parts, span: cursor.spanFrom(start) };
}

function startsAtom(cursor: TokenCursor): boolean {
  return isName(cursor) || ["(", "∗", "□", "_", "?", "@", ...binderForms].some((t) => cursor.at(t));
}

function readProjection(cursor: TokenCursor): Expression {
  const start = cursor.peek().span;
  let pair = readAtom(cursor);
  while (cursor.at(".") && cursor.peek(1).kind === "integer") {
    cursor.next();
    if (!["1", "2"].includes(cursor.peek().text)) cursor.fail("`1` or `2`");
    const field = cursor.next().text === "1" ? 1 : 2;
    pair = { tag: "Project", pair, field, span: cursor.spanFrom(start) };
  }
  return pair;
}

function readAtom(cursor: TokenCursor): Expression {
  const { span } = cursor.peek();
  const sort = cursor.acceptOneOf(["∗", "□"]);
  if (sort !== undefined) return { tag: "Sort", name: sort, span };
  if (cursor.accept("_")) return { tag: "Blank", span };
  if (cursor.accept("?")) {
    const isNamed = cursor.peek().kind === "name" && cursor.peek().span.start === span.end;
    return { tag: "Hole", name: isNamed ? cursor.next().text : "", span: cursor.spanFrom(span) };
  }
  if (cursor.accept("@")) {
    return { tag: "Name", name: readName(cursor), explicit: true, span: cursor.spanFrom(span) };
  }
  if (isName(cursor)) return { tag: "Name", name: readName(cursor), span };
  if (cursor.at("(")) return readParenthesised(cursor);
  return readBinder(cursor) ?? cursor.fail("a term or a type");
}

/** `(t)`, `(t : T)`, or `(a, b, c : T)` for `(a, (b, c) : T)`. */
function readParenthesised(cursor: TokenCursor): Expression {
  const start = cursor.expect("(").span;
  const items = cursor.separated(",", () => readExpression(cursor));
  const type = cursor.accept(":") ? readExpression(cursor) : undefined;
  cursor.expect(")");
  const span = cursor.spanFrom(start);
  const term = items.reduceRight((second, first) => ({ tag: "Pair", first, second, span }));
  if (type === undefined) return term;
  return items.length > 1 && term.tag === "Pair"
    ? { ...term, type }
    : { tag: "Ascribe", term, type, span };
}
