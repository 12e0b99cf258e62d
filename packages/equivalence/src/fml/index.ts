import { parser, printer } from "../shared/text.js";
import { notation, readTerm, readType } from "./language/parse.js";
import { showTerm, showType } from "./language/print.js";
import { showValue } from "./machine/print.js";

export type { Answer } from "./answer.js";
export type { Checked } from "./calculus.js";
export type { Environment } from "./environment.js";
export { compare, evaluate, synthesize, type Options } from "./judgments.js";
export { term, type Term } from "./language/terms.js";
export { type, type Type } from "./language/types.js";
export type { Outcome } from "./machine/run.js";
export type { State } from "./machine/step.js";
export type { Value } from "./machine/values.js";
export type { Phrase } from "./phrase.js";
export { defaultBounds, type Bounds } from "./question.js";

export const parseTerm = parser(notation, readTerm);
export const parseType = parser(notation, readType);
export const printTerm = printer(notation, showTerm);
export const printType = printer(notation, showType);
export const printValue = printer(notation, showValue);
