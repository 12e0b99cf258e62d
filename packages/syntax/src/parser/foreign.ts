/** `_import "name" from "module" : ty;`. No SML expression starts with `_`, so no name is lost. */
import { bytesToText } from "../lexer/strings.js";
import type { Expression } from "../tree/core.js";
import { syntaxError } from "./errors.js";
import type { Parser } from "./parser.js";
import { parseType } from "./types.js";

/** MLton's forms. Knot has the first, and names the others in its error. */
// prettier-ignore
const foreignForms = new Set([
  "import", "export", "address", "symbol", "prim", "const", "build_const", "command_line_const",
  "overload",
]);

export function atForeign(parser: Parser): boolean {
  const next = parser.peek(1);
  return parser.at("_") && next.start === parser.token.end && foreignForms.has(next.text);
}

export function parseForeign(parser: Parser): Expression {
  const { start } = parser.advance();
  const form = parser.advance().text;
  if (form !== "import") {
    const message = `\`_${form}\` is particular to MLton, and Knot does not have it`;
    parser.fail(syntaxError("syntax-extension", message, parser.spanFrom(start)));
  }
  const name = parseString(parser);
  let from: string | undefined;
  if (parser.token.text === "from") {
    parser.advance();
    from = parseString(parser);
    parser.imports.push(from);
  }
  const shape = 'Write `_import "name" from "module" : type;`.';
  parser.expect(":", shape);
  const type = parseType(parser);
  parser.expect(";", shape);
  const span = parser.spanFrom(start);
  return { tag: "Import", name, ...(from !== undefined && { from }), type, span };
}

function parseString(parser: Parser): string {
  const { constant } = parser.token;
  if (constant?.tag !== "String") return parser.unexpected({ wanted: "a string" });
  parser.advance();
  return bytesToText(constant.value);
}
