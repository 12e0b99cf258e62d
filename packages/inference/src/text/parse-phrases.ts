import { parseSwitch, reject, type TokenCursor } from "@knotml/source";
import { switches, type Component, type DataType, type Phrase } from "../syntax/phrases.js";
import { isCapitalised } from "./notation.js";
import { parseConstraint, parseScheme } from "./parse-constraints.js";
import { parseFunction, parseTerm, parseVariable } from "./parse-terms.js";
import { parseType, parseTypeVariables } from "./parse-types.js";

export function parsePhrase(cursor: TokenCursor): Phrase {
  const setting = parseSwitch(cursor, switches);
  if (setting !== undefined) return setting;
  if (cursor.accept("val")) {
    const recursive = cursor.accept("rec");
    const name = parseVariable(cursor);
    cursor.expect("=");
    return { tag: "Value", name, recursive, term: (recursive ? parseFunction : parseTerm)(cursor) };
  }
  if (cursor.accept("assume")) {
    const name = parseVariable(cursor);
    cursor.expect(":");
    return { tag: "Assume", name, scheme: parseScheme(cursor) };
  }
  if (cursor.accept("data")) {
    return { tag: "Data", definitions: cursor.separated("and", () => parseDataType(cursor)) };
  }
  if (cursor.accept("type")) return { tag: "Type", ...parseTypeHeading(cursor) };
  if (cursor.accept("solve")) return { tag: "Solve", constraint: parseConstraint(cursor) };
  if (cursor.accept("kind")) return { tag: "Kind", type: parseType(cursor) };
  if (cursor.accept("unchecked")) return { tag: "Unchecked", term: parseTerm(cursor) };
  return { tag: "Value", term: parseTerm(cursor) };
}

function parseTypeHeading(cursor: TokenCursor): { name: string; parameters: string[] } {
  const expected = "the name of a type, which starts with a small letter";
  if (isCapitalised(cursor.peek().text)) cursor.fail(expected);
  return { name: cursor.expectName(expected), parameters: parseTypeVariables(cursor) };
}

function parseDataType(cursor: TokenCursor): DataType {
  const { span } = cursor.peek();
  const heading = parseTypeHeading(cursor);
  cursor.expect("=");
  const shape =
    cursor.acceptOneOf(["Σ", "Π"]) ??
    cursor.fail("`Σ(A : T; B : T)` or `Π(a : T; b : T)`, with `Sigma` and `Pi` in ASCII");
  const components = cursor.between("(", ")", () =>
    cursor.separated(";", () => parseComponent(cursor, shape)),
  );
  return { ...heading, shape, components, span };
}

function parseComponent(cursor: TokenCursor, shape: DataType["shape"]): Component {
  const { span } = cursor.peek();
  const label = cursor.expectName("a label");
  if (shape === "Σ" && !isCapitalised(label)) {
    reject(span, "syntax-constructor", "a data constructor starts with a capital");
  }
  cursor.expect(":");
  return { label, type: parseType(cursor), span };
}
