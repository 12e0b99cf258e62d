export type { Coercion, Kind, Program, Term, Type } from "./syntax.js";
