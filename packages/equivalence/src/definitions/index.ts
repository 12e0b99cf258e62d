import type { PrintOptions } from "@knotml/source";
import { parser, printer } from "../shared/text.js";
import type { Interface, Kind, Module, Term, Type } from "./syntax.js";
import { notation } from "./text/notation.js";
import { readInterface, readKind, readModule, readTerm, readType } from "./text/parse.js";
import { show } from "./text/print.js";

export type { Checked } from "./check.js";
export {
  equivalent,
  headNormalise,
  normalise,
  principalKind,
  subinterface,
  subkind,
  synthesize,
  synthesizeInterface,
  type Environment,
  type Options,
} from "./judgments.js";
export type { State } from "./machine.js";
export { kind, type } from "./syntax.js";
export type { Interface, Kind, Module, Term, Type };
export type { Phrase } from "./text/phrase.js";

export const parseKind = parser(notation, readKind);
export const parseType = parser(notation, readType);
export const parseTerm = parser(notation, readTerm);
export const parseModule = parser(notation, readModule);
export const parseInterface = parser(notation, readInterface);

export const print: (
  tree: Kind | Type | Term | Module | Interface,
  options?: PrintOptions,
) => string = printer(notation, show);
