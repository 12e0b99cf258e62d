/** The types of the `regions` calculus. */
export type { Checked, Environment } from "./calculus.js";
export type { Definition } from "./definitions.js";
export type { RegionOptions } from "./judgments.js";
export type { State } from "./machine.js";
export type { Memory, Region } from "./memory.js";
export type { Branch, Effect, Phrase, Place, System, Term, Type } from "./syntax.js";
export type { Typing } from "./typing.js";
