import {
  layout,
  parseWith,
  type PrintOptions,
  type Result,
  type TokenCursor,
} from "@knotml/source";
import type { Con, Kind } from "../syntax/constructors.js";
import type { Extension, Term } from "../syntax/terms.js";
import type { Parser } from "./parse-terms.js";
import type { Printer } from "./print-terms.js";

/** Kinds, constructors and terms, from text and as text that parses again. */
export interface TreeText<X extends Extension> {
  parseKind(text: string): Result<Kind>;
  parseCon(text: string): Result<Con>;
  parseTerm(text: string): Result<Term<X>>;
  printKind(kind: Kind, options?: PrintOptions): string;
  printCon(con: Con, options?: PrintOptions): string;
  printTerm(term: Term<X>, options?: PrintOptions): string;
}

export function defineTreeText<X extends Extension>(
  parser: (cursor: TokenCursor) => Parser<X>,
  printer: () => Printer<X>,
): TreeText<X> {
  const { notation } = printer();
  return {
    parseKind: (text) => parseWith(text, notation, (cursor) => parser(cursor).kind()),
    parseCon: (text) => parseWith(text, notation, (cursor) => parser(cursor).con()),
    parseTerm: (text) => parseWith(text, notation, (cursor) => parser(cursor).term()),
    printKind: (kind, options) => layout(printer().kind(kind), options, notation),
    printCon: (con, options) => layout(printer().con(con), options, notation),
    printTerm: (term, options) => layout(printer().term(term), options, notation),
  };
}
