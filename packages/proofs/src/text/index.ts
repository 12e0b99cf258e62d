/** Formulas and proofs as LF expressions, from text and as text. */
import type { Expression } from "@knotml/dependent";
import { layout, parseWith, type PrintOptions, type Result } from "@knotml/source";
import { notation } from "./notation.js";
import * as parse from "./parse-formulas.js";
import * as print from "./print-formulas.js";

export const parseFormula = (text: string): Result<Expression> =>
  parseWith(text, notation, parse.parseFormula);

export const printFormula = (shown: Expression, options?: PrintOptions): string =>
  layout(print.printFormula(shown), options, notation);
