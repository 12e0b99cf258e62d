/** Identifiers of every class (Definition, section 2.4). */
import { isLetter } from "../lexer/characters.js";
import { isKnotWord, reservedInStandardML, type Token } from "../lexer/token.js";
import type { LongName, Name, TypeVariable } from "../tree/common.js";
import { adviseOnReserved, syntaxError } from "./errors.js";
import type { Parser } from "./parser.js";

export function nameOf(parser: Parser, token: Token): Name {
  return { text: token.text, span: parser.spanOf(token) };
}

const noQualifiers: readonly Name[] = [];

export function unqualified(name: Name): LongName {
  return { qualifiers: noQualifiers, name, span: name.span };
}

/** Reads the current token, whatever its kind, as a name that may have qualifiers. */
export function takeLongName(parser: Parser): LongName {
  const token = parser.advance();
  if (token.kind !== "LongName") return unqualified(nameOf(parser, token));
  const qualifiers: Name[] = [];
  let start = token.start;
  for (const text of token.text.split(".")) {
    const span = parser.spanOf({ start, end: start + text.length });
    if (text !== "=" && reservedInStandardML.has(text)) {
      const message = `\`${text}\` is a reserved word, and cannot be part of a name`;
      parser.report(syntaxError("syntax-unexpected", message, span));
    }
    qualifiers.push({ text, span });
    start += text.length + 1;
  }
  return { qualifiers, name: qualifiers.pop() as Name, span: parser.spanOf(token) };
}

export function expectedName(parser: Parser, wanted: string): never {
  return parser.unexpected({ wanted, help: adviseOnReserved(parser.token) });
}

function takeName(parser: Parser): Name {
  return nameOf(parser, parser.advance());
}

export function isAlphanumeric({ kind, text }: Token): boolean {
  return (kind === "Name" || kind === "LongName") && isLetter(text.charCodeAt(0));
}

/** The name of a structure, functor or signature. */
export function parseModuleName(parser: Parser): Name {
  const valid = parser.at("Name") && isAlphanumeric(parser.token);
  return valid ? takeName(parser) : expectedName(parser, "a name");
}

export function parseLongModuleName(parser: Parser): LongName {
  return isAlphanumeric(parser.token) ? takeLongName(parser) : expectedName(parser, "a name");
}

export function atTypeName({ token }: Parser): boolean {
  return token.kind === "LongName" || (token.kind === "Name" && token.text !== "*");
}

export function parseTypeName(parser: Parser): Name {
  const valid = parser.at("Name") && atTypeName(parser);
  return valid ? takeName(parser) : expectedName(parser, "the name of a type");
}

export function parseLongTypeName(parser: Parser): LongName {
  return atTypeName(parser) ? takeLongName(parser) : expectedName(parser, "the name of a type");
}

/** Whether the current token names a value when it follows `op` or a dot. */
export function atEscapedName({ token }: Parser): boolean {
  const { kind } = token;
  return kind === "Name" || kind === "LongName" || kind === "=" || isKnotWord(kind);
}

/** `[op] longvid`, whatever its infix status. */
export function parseLongValueName(parser: Parser): LongName {
  const valid = parser.accept("op")
    ? atEscapedName(parser)
    : parser.at("Name") || parser.at("LongName");
  return valid ? takeLongName(parser) : expectedName(parser, "a name");
}

/** `[op] vid` where it is bound or specified. As in other compilers, `op` is never required. */
export function parseValueName(parser: Parser): Name {
  const valid = parser.accept("op") ? atEscapedName(parser) : parser.at("Name") || parser.at("=");
  return valid && !parser.at("LongName") ? takeName(parser) : expectedName(parser, "a name");
}

export function parseLabel(parser: Parser): Name {
  const { kind, text } = parser.token;
  if (kind === "Name" || (kind === "Constant" && /^[1-9]\d*$/.test(text))) return takeName(parser);
  const help = kind === "Constant" ? "Numeric labels count from 1." : undefined;
  return parser.unexpected({ wanted: "a label", help: help ?? adviseOnReserved(parser.token) });
}

export function parseTypeVariable(parser: Parser): Name {
  if (parser.at("TypeVariable")) return takeName(parser);
  return parser.unexpected({ wanted: "a type variable such as `'a`" });
}

/** `tyvarseq`, which may be empty. */
export function parseTypeVariables(parser: Parser, mayBeAffine = false): TypeVariable[] {
  if (parser.at("TypeVariable")) return [takeName(parser)];
  if (!parser.at("(") || parser.peek(1).kind !== "TypeVariable") return [];
  return parser.bracketed(")", () => {
    const variable = parseTypeVariable(parser);
    if (!mayBeAffine && atAffine(parser)) {
      const help = "A type's declaration needs no mark: its parameters stand for any type.";
      parser.unexpected({ wanted: "`)`", help });
    }
    return acceptAffine(parser) ? { ...variable, isAffine: true } : variable;
  });
}

function atAffine(parser: Parser): boolean {
  return parser.at(":") && parser.peek(1).text === "affine";
}

/** Reads `: affine`, if it is there. */
export function acceptAffine(parser: Parser): boolean {
  if (!atAffine(parser)) return false;
  parser.moveTo(parser.index + 2);
  parser.hasAffineTypes = true;
  return true;
}
