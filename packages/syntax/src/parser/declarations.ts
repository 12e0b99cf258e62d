/** Declarations (Definition, Figure 21), with those of modules among them. */
import type { Name } from "../tree/common.js";
import type { Declaration, ValueBinding } from "../tree/declarations.js";
import {
  parseDatatype,
  parseDatatypeBinding,
  parseExceptionBinding,
  parsePacktype,
  parseTypeBinding,
  parseWithtype,
} from "./datatypes.js";
import { syntaxError } from "./errors.js";
import { parseExpression } from "./expressions.js";
import type { Fixity } from "./fixity.js";
import { parseFunctionBinding } from "./functions.js";
import { startsDeclaration } from "./layout.js";
import { parseModuleDeclaration } from "./modules.js";
import {
  isAlphanumeric,
  parseLongModuleName,
  parseTypeVariables,
  parseValueName,
} from "./names.js";
import type { Parser } from "./parser.js";
import { parsePattern } from "./patterns.js";
import { recovering } from "./recovery.js";
import { parseFunsigBinding, parseSignatureBinding } from "./signatures.js";

export function atDeclaration(parser: Parser): boolean {
  return startsDeclaration(parser, parser.index) || parser.at("do");
}

/** Any number of declarations, with or without semicolons. */
export function parseDeclarations(parser: Parser): Declaration[] {
  parser.enter();
  const declarations: Declaration[] = [];
  for (;;) {
    if (parser.accept(";")) continue;
    if (!atDeclaration(parser)) return parser.leave(declarations);
    const declaration = recovering(parser, parseDeclaration);
    if (declaration) declarations.push(declaration);
  }
}

/** Declarations whose fixities end with them. */
export function parseEnclosedDeclarations(parser: Parser): Declaration[] {
  const mark = parser.fixities.mark();
  const declarations = parseDeclarations(parser);
  parser.fixities.restore(mark);
  return declarations;
}

/** `let dec in body end`, around an expression or a module. */
export function parseLet<Body>(
  parser: Parser,
  parseBody: (parser: Parser) => Body,
): { declarations: Declaration[]; body: Body } {
  const opener = parser.advance();
  const mark = parser.fixities.mark();
  const declarations = parseDeclarations(parser);
  parser.close("in", opener);
  const body = parseBody(parser);
  parser.close("end", opener);
  parser.fixities.restore(mark);
  return { declarations, body };
}

/** Assumes `atDeclaration`. */
export function parseDeclaration(parser: Parser): Declaration {
  const { kind, start } = parser.token;
  switch (kind) {
    case "val":
      return parseVal(parser);
    case "fun": {
      parser.advance();
      const typeVariables = parseTypeVariables(parser, true);
      const bindings = parser.separated("and", parseFunctionBinding);
      return { tag: "Fun", typeVariables, bindings, span: parser.spanFrom(start) };
    }
    case "type": {
      parser.advance();
      const bindings = parser.separated("and", parseTypeBinding);
      return { tag: "Type", bindings, span: parser.spanFrom(start) };
    }
    case "datatype":
      return parseDatatype(parser, false);
    case "packtype":
      return parsePacktype(parser);
    case "abstype":
      return parseAbstype(parser);
    case "exception": {
      parser.advance();
      const bindings = parser.separated("and", parseExceptionBinding);
      return { tag: "Exception", bindings, span: parser.spanFrom(start) };
    }
    case "local":
      return parseLocal(parser);
    case "open": {
      parser.advance();
      const structures = [parseLongModuleName(parser)];
      while (isAlphanumeric(parser.token)) structures.push(parseLongModuleName(parser));
      return { tag: "Open", structures, span: parser.spanFrom(start) };
    }
    case "infix":
    case "infixr":
    case "nonfix":
      return parseFixity(parser, kind);
    case "do":
      parser.require("allowDoDecls");
      parser.advance();
      return { tag: "Do", expression: parseExpression(parser), span: parser.spanFrom(start) };
    case "signature": {
      parser.advance();
      const bindings = parser.separated("and", parseSignatureBinding);
      return { tag: "Signature", bindings, span: parser.spanFrom(start) };
    }
    case "funsig": {
      parser.requireSMLNJ("`funsig`");
      parser.advance();
      const bindings = parser.separated("and", parseFunsigBinding);
      return { tag: "Signature", isFunsig: true, bindings, span: parser.spanFrom(start) };
    }
    default:
      return parseModuleDeclaration(parser);
  }
}

function parseVal(parser: Parser): Declaration {
  const { start } = parser.advance();
  const typeVariables = parseTypeVariables(parser, true);
  let recursive = false;
  const bindings = parser.separated("and", (): ValueBinding => {
    while (parser.accept("rec")) recursive = true;
    const bindingStart = parser.token.start;
    const pattern = parsePattern(parser);
    const typed = pattern.tag === "Typed";
    parser.expect("=", typed ? "Outside a signature, a `val` needs a value." : undefined);
    const expression = parseExpression(parser);
    return { recursive, pattern, expression, span: parser.spanFrom(bindingStart) };
  });
  return { tag: "Val", typeVariables, bindings, span: parser.spanFrom(start) };
}

function parseAbstype(parser: Parser): Declaration {
  const opener = parser.advance();
  const bindings = parser.separated("and", parseDatatypeBinding);
  const withtype = parseWithtype(parser);
  parser.close("with", opener);
  const body = parseDeclarations(parser);
  parser.close("end", opener);
  return { tag: "Abstype", bindings, withtype, body, span: parser.spanFrom(opener.start) };
}

function parseLocal(parser: Parser): Declaration {
  const opener = parser.advance();
  const outside = parser.fixities.mark();
  const hidden = parseDeclarations(parser);
  parser.close("in", opener);
  const inside = parser.fixities.mark();
  const body = parseDeclarations(parser);
  parser.close("end", opener);
  parser.fixities.restore(outside, inside);
  return { tag: "Local", hidden, body, span: parser.spanFrom(opener.start) };
}

function parseFixity(parser: Parser, keyword: Fixity["keyword"]): Declaration {
  const { start } = parser.advance();
  const written = keyword !== "nonfix" && parser.at("Constant");
  const precedence = written ? parsePrecedence(parser) : 0;
  const names: Name[] = [];
  do names.push(parseValueName(parser));
  while (parser.at("Name") || parser.at("=") || parser.at("op"));
  for (const { text } of names) parser.fixities.declare(text, { keyword, precedence });
  const span = parser.spanFrom(start);
  return { tag: "Fixity", keyword, ...(written && { precedence }), names, span };
}

function parsePrecedence(parser: Parser): number {
  const token = parser.advance();
  if (/^\d$/.test(token.text)) return Number(token.text);
  const message = "a precedence is one digit, from 0 to 9";
  parser.report(syntaxError("syntax-infix", message, parser.spanOf(token)));
  return 9;
}
