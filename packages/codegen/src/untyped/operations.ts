import { primitives, type Primitive } from "@knotml/core";
import type { Atom, Field } from "./tree.js";

export type Effect = Primitive["effect"];

/** The primitives that the back end adds to core's, with their operands. */
const operations: ReadonlyMap<string, Effect> = new Map<string, Effect>([
  // Erasure makes these.
  ["tag_new", "allocates"], // name
  ["exn_new", "none"], // tag, argument
  ["exn_is", "none"], // exception, tag
  ["exn_argument", "none"], // exception, its tag
  ["bool_not", "none"], // condition
  ["result_keep", "none"], // the result of a call that must not be a tail call
  ["vector_size", "none"], // vector
  ["vector_item", "none"], // vector, an index within it
  // Until linking, the body of a member that was erased apart.
  ["member_inert", "allocates"], // its index, what it imports…
  ["member_active", "any"], // the same
  // The border between the chunks of a program that is linked in several.
  ["chunk_run", "any"], // the chunk's index, what it is given…
  ["chunk_given", "none"], // a position among what this chunk is given
  ["chunk_result", "any"], // this chunk's value
  // The members of a recursive module, with checks and without.
  ["cell_new", "allocates"],
  ["cell_define", "any"], // cell, value
  ["cell_fetch", "any"], // cell, a description of the read
  ["cell_fetchProved", "any"], // the same
  ["forward_new", "allocates"],
  ["forward_define", "any"], // forward, value
  ["forward_fetch", "reads"], // forward
  // References that do not escape.
  ["variable_new", "allocates"], // contents
  ["variable_get", "reads"], // variable
  ["variable_set", "any"], // variable, contents
  // A constructed value of which one field comes later.
  ["hole_new", "allocates"],
  ["hole_fill", "any"], // value, contents, its constructor as a `Nullary`, the field's position
  // A closure, until it is known what it captures.
  ["closure_new", "none"], // function, what it captures…
  // Exceptions that are returned instead of thrown.
  ["failure_is", "none"], // result
  ["failure_exception", "reads"],
]);

export function effectOf(name: string): Effect {
  return operations.get(name) ?? primitives.get(name)?.effect ?? "any";
}

/** Whether a use of the primitive can be dropped if its result is not needed. */
export function isDroppable(name: string): boolean {
  const effect = effectOf(name);
  return effect !== "any" && effect !== "raises";
}

/** Whether the run time keeps a function that this is given, and may call it during another. */
export function callsBack(name: string): boolean {
  const takesFunction = primitives.get(name)?.parameters.some(({ tag }) => tag === "Arrow");
  // JavaScript may also throw any exception that it has been given.
  return name.startsWith("js_") || (!!takesFunction && !name.startsWith("program_"));
}

/** The field that a `hole_fill` with these operands writes. */
export function holeOf(args: readonly Atom[]): Pick<Field, "layout" | "index" | "position"> {
  const [, , constructor, position] = args;
  if (constructor?.tag !== "Nullary" || position?.tag !== "Constant") throw new Error("no hole");
  return { layout: constructor.layout, index: constructor.index, position: Number(position.value) };
}
