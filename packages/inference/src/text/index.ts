/** Trees, to and from text. */
import {
  layout,
  parseWith,
  type Doc,
  type PrintOptions,
  type Result,
  type TokenCursor,
} from "@knotml/source";
import { notation } from "./notation.js";
import * as readConstraints from "./parse-constraints.js";
import * as readTerms from "./parse-terms.js";
import * as readTypes from "./parse-types.js";
import * as writeConstraints from "./print-constraints.js";
import * as writeTerms from "./print-terms.js";
import * as writeTypes from "./print-types.js";

const parser =
  <Tree>(parse: (cursor: TokenCursor) => Tree) =>
  (text: string): Result<Tree> =>
    parseWith(text, notation, parse);

const printer =
  <Tree>(print: (tree: Tree) => Doc) =>
  (tree: Tree, options?: PrintOptions): string =>
    layout(print(tree), options, notation);

export const parseTerm = parser(readTerms.parseTerm);
export const parseType = parser(readTypes.parseType);
export const parseScheme = parser(readConstraints.parseScheme);
export const parseConstraint = parser(readConstraints.parseConstraint);

export const printTerm = printer(writeTerms.printTerm);
export const printType = printer(writeTypes.printType);
export const printScheme = printer(writeConstraints.printScheme);
export const printConstraint = printer(writeConstraints.printConstraint);
