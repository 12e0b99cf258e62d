/** Terms and types, to and from text. */
import { layout, parseWith, type PrintOptions, type Result } from "@knotml/source";
import * as parse from "./parse.js";
import * as print from "./print.js";
import type { Term, Type } from "./syntax.js";

const { notation } = parse;

export const parseTerm = (text: string): Result<Term> => parseWith(text, notation, parse.parseTerm);
export const parseType = (text: string): Result<Type> => parseWith(text, notation, parse.parseType);

export const printTerm = (term: Term, options?: PrintOptions): string =>
  layout(print.printTerm(term), options, notation);
export const printType = (type: Type, options?: PrintOptions): string =>
  layout(print.printType(type), options, notation);
