/** Expressions, to and from text. */
import { layout, parseWith, type PrintOptions, type Result } from "@knotml/source";
import type { Expression } from "./expression.js";
import { notation } from "./notation.js";
import { readExpression } from "./parse.js";
import { showExpression } from "./print.js";

export const parseExpression = (text: string): Result<Expression> =>
  parseWith(text, notation, readExpression);

export const printExpression = (shown: Expression, options?: PrintOptions): string =>
  layout(showExpression(shown), options, notation);
