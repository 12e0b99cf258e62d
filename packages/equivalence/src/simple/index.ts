import { parser, printer } from "../shared/text.js";
import { notation, readTerm, readType } from "./parse.js";
import { showTerm, showType } from "./print.js";

export type { Checked } from "./calculus.js";
export {
  equivalent,
  headNormalise,
  normalise,
  sameNormalForm,
  synthesize,
  type Environment,
  type Options,
} from "./judgments.js";
export { term, type, type Phrase, type Term, type Type } from "./syntax.js";

export const parseTerm = parser(notation, readTerm);
export const parseType = parser(notation, readType);
export const printTerm = printer(notation, showTerm);
export const printType = printer(notation, showType);
