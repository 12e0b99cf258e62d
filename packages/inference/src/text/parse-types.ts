import { reject, type TokenCursor } from "@knotml/source";
import { headOfField, rowConsumers, types, type Type } from "../syntax/types.js";
import { isCapitalised } from "./notation.js";

/** From the loosest to the tightest. Each associates to the right. */
const operators = ["→", "+", "×"];

export function parseType(cursor: TokenCursor): Type {
  return cursor.nested(() => parseOperators(cursor, 0));
}

function parseOperators(cursor: TokenCursor, level: number): Type {
  const operator = operators[level];
  if (operator === undefined) return parseApplication(cursor);
  const start = cursor.peek().span;
  const left = parseOperators(cursor, level + 1);
  if (!cursor.accept(operator)) return left;
  const right = cursor.nested(() => parseOperators(cursor, level));
  return { ...types.apply(operator, left, right), span: cursor.spanFrom(start) };
}

function atConstructor(cursor: TokenCursor): boolean {
  const { kind, text } = cursor.peek();
  if (kind === "name") return !isCapitalised(text);
  return kind === "reserved" && (text === "ref" || rowConsumers.includes(text));
}

function parseApplication(cursor: TokenCursor): Type {
  if (!atConstructor(cursor)) return parseAtom(cursor);
  const { text: head, span } = cursor.next();
  const parts: Type[] = [];
  while (cursor.peek().kind === "name" || cursor.at("(") || cursor.at("∂")) {
    parts.push(parseAtom(cursor));
  }
  return { tag: "Structure", head, parts, span: cursor.spanFrom(span) };
}

function parseAtom(cursor: TokenCursor): Type {
  const { kind, span } = cursor.peek();
  if (atConstructor(cursor)) return { ...types.apply(cursor.next().text), span };
  if (kind === "name") return { tag: "Variable", name: parseTypeVariable(cursor), span };
  if (cursor.accept("∂")) {
    const content = cursor.nested(() => parseAtom(cursor));
    return { ...types.uniform(content), span: cursor.spanFrom(span) };
  }
  return cursor.at("(") ? cursor.between("(", ")", () => parseRow(cursor)) : cursor.fail("a type");
}

/** `ℓ : T; …; ℓ : T; T`, where there may be no fields at all. */
function parseRow(cursor: TokenCursor): Type {
  const fields = [];
  while (cursor.peek().kind === "name" && cursor.at(":", 1)) {
    const { text: label, span } = cursor.next();
    cursor.expect(":");
    fields.push({ label, type: parseType(cursor), span: cursor.spanFrom(span) });
    if (!cursor.accept(";")) cursor.fail("`;` and the rest of the row, such as `Y` or `∂abs`");
  }
  return fields.reduceRight(
    (rest, { label, type, span }) => ({ ...types.apply(headOfField(label), type, rest), span }),
    parseType(cursor),
  );
}

function parseTypeVariable(cursor: TokenCursor): string {
  const { kind, text, span } = cursor.peek();
  if (kind !== "name" || !isCapitalised(text)) cursor.fail("a type variable, such as `X`");
  const pieces = text.split(/(?=\p{Lu})/u);
  // The book writes ∀XY for two variables, which must not be taken for one.
  if (pieces.length > 1) {
    reject(span, "syntax-type-variable", "a type variable has only one capital", {
      help: `For several variables, write \`${pieces.join(" ")}\`.`,
    });
  }
  return cursor.next().text;
}

/** Any number of distinct variables, with spaces between them. */
export function parseTypeVariables(cursor: TokenCursor): string[] {
  const names = new Set<string>();
  while (cursor.peek().kind === "name") {
    const { span } = cursor.peek();
    const name = parseTypeVariable(cursor);
    if (names.has(name)) reject(span, "syntax-repeated", `\`${name}\` is bound twice here`);
    names.add(name);
  }
  return [...names];
}
