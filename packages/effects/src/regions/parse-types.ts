import { Notation, type TokenCursor } from "@knotml/source";
import { deadPlace, type Effect, type Place, type Type } from "./syntax.js";

export const notation = new Notation({
  keywords: `system val fun let letrec in if then else case of nil fix new at tt ff bool int
    list inl inr ref`.split(/\s+/),
  punctuation: "( ) [ ] { } , . : :: | = + - ~ ! < # :=".split(" "),
  symbols: {
    λ: ["fn", "\\"],
    Λ: ["Fn", "/\\"],
    Π: ["Pi"],
    "∀": ["forall"],
    "→": ["->"],
    "⇒": ["=>"],
    "×": ["*"],
    "≤": ["<="],
    "•": ["dead"],
    "⟦": ["[|"],
    "⟧": ["|]"],
  },
});

export function parsePlace(cursor: TokenCursor): Place {
  return cursor.accept(deadPlace) ? deadPlace : cursor.expectName("a region");
}

export function parseEffect(cursor: TokenCursor): Effect {
  return cursor.list("{", "}", () => parsePlace(cursor));
}

export function parseNames(cursor: TokenCursor): string[] {
  if (cursor.at(".") || cursor.at("⟧")) return [];
  return cursor.separated(",", () => cursor.expectName());
}

/** What `∀` and `Λ` bind, up to the dot: `X, Y.` for types, or `{ε, ε'}.` for effects. */
export function parseQuantified(cursor: TokenCursor): { isEffect: boolean; variables: string[] } {
  const isEffect = cursor.at("{");
  const variables = isEffect
    ? cursor.between("{", "}", () => parseNames(cursor))
    : parseNames(cursor);
  cursor.expect(".");
  return { isEffect, variables };
}

export function parseType(cursor: TokenCursor): Type {
  return cursor.nested((): Type => {
    const optionalEffect = (): Effect => (cursor.at("{") ? parseEffect(cursor) : []);
    if (cursor.accept("∀")) {
      const { isEffect, variables } = parseQuantified(cursor);
      const tag = isEffect ? "ForallEffect" : "ForallType";
      return variables.reduceRight(
        (body: Type, variable) => ({ tag, variable, body }),
        parseType(cursor),
      );
    }
    if (cursor.accept("Π")) {
      const variables = parseNames(cursor);
      cursor.expect(".");
      return { tag: "Pi", variables, effect: optionalEffect(), body: parseType(cursor) };
    }
    const param = parseInfix(cursor, "+", "Sum", () =>
      parseInfix(cursor, "×", "Pair", () => parsePostfix(cursor)),
    );
    if (!cursor.accept("→")) return param;
    return { tag: "Arrow", param, effect: optionalEffect(), result: parseType(cursor) };
  });
}

function parseInfix(
  cursor: TokenCursor,
  symbol: string,
  tag: "Sum" | "Pair",
  parseOperand: () => Type,
): Type {
  return cursor
    .separated(symbol, parseOperand)
    .reduceRight((right, left) => ({ tag, left, right }));
}

function parsePostfix(cursor: TokenCursor): Type {
  let type = parseAtom(cursor);
  while (cursor.at("list") || cursor.at("ref")) {
    type = { tag: cursor.next().text === "list" ? "List" : "Ref", element: type };
  }
  return type;
}

function parseAtom(cursor: TokenCursor): Type {
  const { kind, span } = cursor.peek();
  if (cursor.acceptWord("unit")) return { tag: "Unit" };
  if (kind === "name") return { tag: "Variable", variable: cursor.expectName(), span };
  if (cursor.accept("bool")) return { tag: "Bool" };
  if (cursor.accept("int")) return { tag: "Int" };
  if (!cursor.at("(")) cursor.fail("a type");
  return cursor.between("(", ")", (): Type => {
    const content = parseType(cursor);
    return cursor.accept(",") ? { tag: "At", content, place: parsePlace(cursor), span } : content;
  });
}
