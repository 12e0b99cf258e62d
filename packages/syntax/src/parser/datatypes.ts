/** The bindings of types, datatypes and exceptions, which declarations and specifications share. */
import type { Located } from "../tree/common.js";
import type {
  ConstructorBinding,
  DatatypeBinding,
  ExceptionBinding,
  TypeBinding,
  TypeDefinition,
} from "../tree/declarations.js";
import { skipLeadingBar } from "./expressions.js";
import {
  parseLongTypeName,
  parseLongValueName,
  parseTypeName,
  parseTypeVariables,
  parseValueName,
} from "./names.js";
import type { Parser } from "./parser.js";
import { parseSignature } from "./signatures.js";
import { parseType } from "./types.js";

export function parseTypeBinding(parser: Parser): TypeBinding {
  const { start } = parser.token;
  const params = parseTypeVariables(parser);
  const name = parseTypeName(parser);
  parser.expect("=", "Outside a signature a type needs a definition. Parameters come first.");
  const definition = parseType(parser);
  if (parser.at("|") || parser.at("of")) {
    const help = "A type with constructors is declared with `datatype`.";
    parser.unexpected({ wanted: "the end of the type", help });
  }
  return { params, name, definition, span: parser.spanFrom(start) };
}

export function parseConstructorBinding(parser: Parser): ConstructorBinding {
  const { start } = parser.token;
  const name = parseValueName(parser);
  if (parser.at("Name") || parser.at("(") || parser.at("{") || parser.at("TypeVariable")) {
    const help = `The type of a constructor's argument follows \`of\`: \`${name.text} of int\`.`;
    parser.expect("of", help);
  }
  if (!parser.accept("of")) return { name, span: parser.spanFrom(start) };
  return { name, argument: parseType(parser), span: parser.spanFrom(start) };
}

export function parseExceptionBinding(parser: Parser): ExceptionBinding {
  const binding = parseConstructorBinding(parser);
  if (binding.argument || !parser.accept("=")) return binding;
  const copied = parseLongValueName(parser);
  return { name: binding.name, copied, span: parser.spanFrom(binding.span.start) };
}

export function parseDatatypeBinding(parser: Parser): DatatypeBinding {
  const { start } = parser.token;
  const params = parseTypeVariables(parser);
  const name = parseTypeName(parser);
  parser.expect("=", "The parameters of a type come before its name: `datatype 'a tree = …`.");
  skipLeadingBar(parser);
  const constructors = parser.separated("|", parseConstructorBinding);
  return { params, name, constructors, span: parser.spanFrom(start) };
}

export function parseWithtype(parser: Parser): TypeBinding[] {
  return parser.accept("withtype") ? parser.separated("and", parseTypeBinding) : [];
}

/** From `datatype` on: new datatypes, or the replication of one. */
export function parseDatatype(parser: Parser, inSignature: boolean): Located & TypeDefinition {
  const { start } = parser.advance();
  if (parser.peek(1).kind === "=" && parser.peek(2).kind === "datatype") {
    const name = parseTypeName(parser);
    parser.advance();
    parser.advance();
    const original = parseLongTypeName(parser);
    return { tag: "Replication", name, original, span: parser.spanFrom(start) };
  }
  const bindings = parser.separated("and", parseDatatypeBinding);
  if (inSignature && parser.at("withtype")) parser.require("allowSigWithtype");
  const withtype = parseWithtype(parser);
  return { tag: "Datatype", bindings, withtype, span: parser.spanFrom(start) };
}

export function parsePacktype(parser: Parser): Located & TypeDefinition {
  const { start } = parser.advance();
  const name = parseTypeName(parser);
  parser.expect("=");
  return { tag: "Packtype", name, signature: parseSignature(parser), span: parser.spanFrom(start) };
}
