export type { Assumptions, Coercion, Kind, Phrase, Program, Term, Type } from "./syntax.js";
