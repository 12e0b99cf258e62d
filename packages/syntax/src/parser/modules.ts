/** Module expressions and their declarations. */
import type { Name } from "../tree/common.js";
import type {
  Declaration,
  ModuleBinding,
  ModuleKeyword,
  RecursiveBinding,
} from "../tree/declarations.js";
import type { Ascription, ModuleExpression, Seal } from "../tree/modules.js";
import { atDeclaration, parseEnclosedDeclarations, parseLet } from "./declarations.js";
import { parseExpression } from "./expressions.js";
import {
  atEscapedName,
  expectedName,
  isAlphanumeric,
  parseLongTypeName,
  parseModuleName,
  takeLongName,
} from "./names.js";
import type { Parser } from "./parser.js";
import {
  parseFunctorArrow,
  parseFunctorParameter,
  parseFunctorParameters,
  parseSignature,
} from "./signatures.js";

export function parseModule(parser: Parser): ModuleExpression {
  parser.enter();
  const { start } = parser.token;
  let module = parseUnsealed(parser);
  for (let ascription; (ascription = parseAscription(parser));) {
    module = { tag: "Ascribe", module, ascription, span: parser.spanFrom(start) };
  }
  return parser.leave(module);
}

function parseAscription(parser: Parser): Ascription | undefined {
  if (!parser.at(":") && !parser.at(":>") && !parser.at(":>>")) return undefined;
  const token = parser.advance();
  const signature = parseSignature(parser);
  const span = parser.spanFrom(token.start);
  return { seal: token.kind as Seal, sealSpan: parser.spanOf(token), signature, span };
}

function parseUnsealed(parser: Parser): ModuleExpression {
  const opener = parser.token;
  const { start } = opener;
  if (parser.accept("functor")) {
    const parameter = parseFunctorParameter(parser);
    const total = parseFunctorArrow(parser);
    const body = parseModule(parser);
    return { tag: "Functor", total, parameter, body, span: parser.spanFrom(start) };
  }
  if (parser.accept("rec")) {
    parser.hasRecursiveModules = true;
    const shape = "A recursive module is written `rec (X : SIGNATURE) module`.";
    const parenthesis = parser.expect("(", shape);
    const name = parseModuleName(parser);
    parser.expect(":", shape);
    const signature = parseSignature(parser);
    parser.close(")", parenthesis);
    const body = parseModule(parser);
    return { tag: "Rec", name, signature, body, span: parser.spanFrom(start) };
  }
  if (parser.accept("unpack")) {
    const expression = parseExpression(parser);
    parser.close("as", opener);
    const type = parseLongTypeName(parser);
    return { tag: "Unpack", expression, type, span: parser.spanFrom(start) };
  }
  return parsePath(parser, () => parser.at("("));
}

/** An atomic module, then projections and, while `atArgument` holds, applications. */
function parsePath(parser: Parser, atArgument: () => boolean): ModuleExpression {
  const { start } = parser.token;
  let module = parseAtomicModule(parser);
  for (;;) {
    if (atArgument()) {
      const argument = parseArgument(parser);
      module = { tag: "Apply", functor: module, argument, span: parser.spanFrom(start) };
    } else if (parser.accept(".")) {
      if (!atEscapedName(parser)) expectedName(parser, "a name");
      const { qualifiers, name: last } = takeLongName(parser);
      for (const name of [...qualifiers, last]) {
        const span = parser.spanOf({ start, end: name.span.end });
        module = { tag: "Project", module, name, span };
      }
    } else {
      return module;
    }
  }
}

/** Whether `modexp . name` starts here, in an expression or a type. */
export function atProjection(parser: Parser): boolean {
  const { parentheses, index } = parser;
  if (parentheses.isProjected(index)) return true;
  return parentheses.isProjected(index + 1) && isAlphanumeric(parser.token);
}

/** Assumes `atProjection`. Stops after the last dot's name, before a function's arguments. */
export function parseProjection(parser: Parser): { module: ModuleExpression; name: Name } {
  const path = parsePath(parser, () => parser.parentheses.isProjected(parser.index));
  return path.tag === "Project" ? path : parser.unexpected({ wanted: "`.`" });
}

function parseAtomicModule(parser: Parser): ModuleExpression {
  const opener = parser.token;
  if (isAlphanumeric(opener)) {
    const name = takeLongName(parser);
    return { tag: "Name", name, span: name.span };
  }
  if (parser.accept("struct")) {
    const declarations = parseEnclosedDeclarations(parser);
    parser.close("end", opener);
    return { tag: "Struct", declarations, span: parser.spanFrom(opener.start) };
  }
  if (parser.at("let")) {
    const { declarations, body } = parseLet(parser, parseModule);
    return { tag: "Let", declarations, body, span: parser.spanFrom(opener.start) };
  }
  if (parser.accept("(")) {
    const module = parseModule(parser);
    parser.close(")", opener);
    return module;
  }
  const help = parser.at("sig")
    ? "`sig` starts a signature; a structure starts with `struct`."
    : "";
  return parser.unexpected({ wanted: "a module", help });
}

/** `( modexp )` or `( dec )`. */
function parseArgument(parser: Parser): ModuleExpression {
  const next = parser.peek(1).kind;
  const opener = parser.advance();
  if (next === ")" || next === ";" || atDeclaration(parser)) {
    const declarations = parseEnclosedDeclarations(parser);
    parser.close(")", opener);
    return { tag: "Struct", declarations, span: parser.spanFrom(opener.start) };
  }
  const argument = parseModule(parser);
  parser.close(")", opener);
  return argument;
}

/** From `structure`, `functor` or `module` on. */
export function parseModuleDeclaration(parser: Parser): Declaration {
  const { kind, start } = parser.advance();
  const keyword = kind as ModuleKeyword;
  if (keyword !== "functor" && parser.accept("rec")) {
    parser.hasRecursiveModules = true;
    const bindings = parser.separated("and", parseRecursiveBinding);
    return { tag: "RecursiveModules", keyword, bindings, span: parser.spanFrom(start) };
  }
  const parseBinding = keyword === "functor" ? parseFunctorBinding : parseModuleBinding;
  const bindings = parser.separated("and", parseBinding);
  return { tag: "Module", keyword, bindings, span: parser.spanFrom(start) };
}

function parseModuleBinding(parser: Parser): ModuleBinding {
  const name = parseModuleName(parser);
  const ascription = parseAscription(parser);
  const help = "A module with a parameter is declared `functor F (X : S) = …`.";
  parser.expect("=", parser.at("(") ? help : undefined);
  const module = parseModule(parser);
  const span = parser.spanFrom(name.span.start);
  return { name, ...(ascription && { ascription }), module, span };
}

function parseRecursiveBinding(parser: Parser): RecursiveBinding {
  const name = parseModuleName(parser);
  const ascription = parseAscription(parser);
  if (!ascription) {
    const help = `A recursive module declares its signature: \`${name.text} :> SIGNATURE = …\`.`;
    return parser.unexpected({ wanted: "`:` or `:>` and a signature", help });
  }
  parser.expect("=");
  const module = parseModule(parser);
  return { name, ascription, module, span: parser.spanFrom(name.span.start) };
}

function parseFunctorBinding(parser: Parser): ModuleBinding {
  if (parser.peek(1).kind !== "(") return parseModuleBinding(parser);
  const name = parseModuleName(parser);
  const parameters = parseFunctorParameters(parser);
  const ascription = parseAscription(parser);
  parser.expect("=");
  let result = parseModule(parser);
  if (ascription) {
    const span = parser.spanFrom(ascription.span.start);
    result = { tag: "Ascribe", module: result, ascription, span };
  }
  const module = parameters.reduceRight<ModuleExpression>((body, parameter) => {
    const span = parser.spanFrom(parameter.span.start);
    return { tag: "Functor", total: false, parameter, body, span };
  }, result);
  return { name, module, span: parser.spanFrom(name.span.start) };
}
