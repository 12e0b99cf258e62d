import type { Con, Variable } from "../syntax/constructors.js";

/** The type of a primitive operation, and what running it may do. */
export interface Primitive {
  /** Each has kind T. */
  readonly typeParameters: readonly Variable[];
  /** A primitive without parameters is a constant, such as the tag of a built-in exception. */
  readonly parameters: readonly Con[];
  readonly result: Con;
  /**
   * `none`: the result depends on the arguments alone. `raises`: the same, but it may raise.
   * `allocates`: makes a new mutable value. `reads`: reads mutable state. `any`: anything else.
   */
  readonly effect: "none" | "raises" | "allocates" | "reads" | "any";
}
