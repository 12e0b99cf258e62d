/** The trees of R1ML and of Fc, to and from text. */
import { layout, parseWith, type PrintOptions, type Result } from "@knotml/source";
import { programOf } from "./fc/calculus.js";
import * as fcTypes from "./fc/parse-types.js";
import { parseTerm } from "./fc/parse.js";
import * as fcPrint from "./fc/print.js";
import type * as Fc from "./fc/syntax.js";
import { notation as fcNotation } from "./fc/tokens.js";
import { preludeInterface } from "./prelude.js";
import { TypePrinter } from "./semantic/print.js";
import type { Type as SemanticType } from "./semantic/types.js";
import * as parse from "./surface/parse.js";
import * as print from "./surface/print.js";
import type { Declaration, Expression, Type } from "./surface/syntax.js";
import { notation } from "./surface/tokens.js";

export const parseExpression = (text: string): Result<Expression> =>
  parseWith(text, notation, parse.parseExpression);
export const parseType = (text: string): Result<Type> => parseWith(text, notation, parse.parseType);
export const parseDeclaration = (text: string): Result<Declaration> =>
  parseWith(text, notation, parse.parseDeclaration);

export const printExpression = (expression: Expression, options?: PrintOptions): string =>
  layout(print.printExpression(expression), options, notation);
export const printType = (type: Type, options?: PrintOptions): string =>
  layout(print.printSurfaceType(type), options, notation);
export const printSemanticType = (type: SemanticType, options?: PrintOptions): string =>
  layout(new TypePrinter().print(type), options, notation);

/** Reads a program. Unless told otherwise, it assumes the prelude's lists. */
export const parseFc = (
  text: string,
  assumptions: Fc.Assumptions = preludeInterface.assumptions,
): Result<Fc.Program> =>
  parseWith(text, fcNotation, (cursor) => programOf(parseTerm(cursor), assumptions));
export const parseFcType = (text: string): Result<Fc.Type> =>
  parseWith(text, fcNotation, fcTypes.parseType);
/** Reads a coercion, in which any name but those of the `axioms` is a type. */
export const parseCoercion = (text: string, axioms: Iterable<string> = []): Result<Fc.Coercion> =>
  parseWith(text, fcNotation, (cursor) => fcTypes.parseCoercion(cursor, new Set(axioms)));

export const printFc = (program: Fc.Program, options?: PrintOptions): string =>
  layout(fcPrint.printProgram(program), options, fcNotation);
export const printFcType = (type: Fc.Type, options?: PrintOptions): string =>
  layout(fcPrint.printType(type), options, fcNotation);
export const printFcKind = (kind: Fc.Kind, options?: PrintOptions): string =>
  layout(fcPrint.printKind(kind), options, fcNotation);
export const printCoercion = (coercion: Fc.Coercion, options?: PrintOptions): string =>
  layout(fcPrint.printCoercion(coercion), options, fcNotation);
