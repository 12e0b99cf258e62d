/** Type expressions (Definition, Figure 23), and types projected from modules. */
import type { Field } from "../tree/common.js";
import type { TypeExpression } from "../tree/core.js";
import { atProjection, parseProjection } from "./modules.js";
import { atTypeName, expectedName, parseLabel, parseTypeVariable, takeLongName } from "./names.js";
import type { Parser } from "./parser.js";

export function parseType(parser: Parser): TypeExpression {
  parser.enter();
  const { start } = parser.token;
  const param = parseTupleType(parser);
  if (!parser.accept("->")) return parser.leave(param);
  const result = parseType(parser);
  return parser.leave({ tag: "Arrow", param, result, span: parser.spanFrom(start) });
}

/** `[: ty]` */
export function parseAnnotation(parser: Parser): TypeExpression | undefined {
  return parser.accept(":") ? parseType(parser) : undefined;
}

function atStar({ token }: Parser): boolean {
  return token.kind === "Name" && token.text === "*";
}

function parseTupleType(parser: Parser): TypeExpression {
  const { start } = parser.token;
  const first = parseAppliedType(parser);
  if (!atStar(parser)) return first;
  const items = [first];
  while (atStar(parser)) {
    parser.advance();
    items.push(parseAppliedType(parser));
  }
  return { tag: "Tuple", items, span: parser.spanFrom(start) };
}

function parseAppliedType(parser: Parser): TypeExpression {
  const { start } = parser.token;
  let type = parseAtomicType(parser);
  while (atConstructor(parser)) type = parseConstructor(parser, [type], start);
  return type;
}

function atConstructor(parser: Parser): boolean {
  return atTypeName(parser) || atProjection(parser);
}

function parseConstructor(parser: Parser, args: TypeExpression[], start: number): TypeExpression {
  if (atProjection(parser)) {
    const { module, name } = parseProjection(parser);
    return { tag: "Project", args, module, name, span: parser.spanFrom(start) };
  }
  const name = takeLongName(parser);
  return { tag: "Apply", args, name, span: parser.spanFrom(start) };
}

function parseAtomicType(parser: Parser): TypeExpression {
  const { kind, start } = parser.token;
  if (atConstructor(parser)) return parseConstructor(parser, [], start);
  switch (kind) {
    case "TypeVariable": {
      const name = parseTypeVariable(parser);
      return { tag: "Variable", name, span: name.span };
    }
    case "{": {
      const fields = parser.bracketed("}", parseFieldType);
      return { tag: "Record", fields, span: parser.spanFrom(start) };
    }
    case "(":
      return parseParenthesisedTypes(parser);
    default:
      return expectedName(parser, "a type");
  }
}

function parseParenthesisedTypes(parser: Parser): TypeExpression {
  const opener = parser.advance();
  if (parser.at(")")) parser.unexpected({ wanted: "a type", help: "The type of `()` is `unit`." });
  const types = parser.separated(",", parseType);
  parser.close(")", opener);
  if (types.length === 1) return types[0] as TypeExpression;
  if (atConstructor(parser)) return parseConstructor(parser, types, opener.start);
  const help = "The type of a tuple is written with stars: `int * string`.";
  return parser.unexpected({ wanted: "a type constructor for these arguments", help });
}

function parseFieldType(parser: Parser): Field<TypeExpression> {
  const label = parseLabel(parser);
  parser.expect(":");
  const value = parseType(parser);
  return { label, value, span: parser.spanFrom(label.span.start) };
}
