import { primitives, type Primitive } from "@knotml/core";
import type { Atom, Field, Primitive as PrimitiveNode } from "./tree.js";

export type Effect = Primitive["effect"];

/** A primitive that the back end adds to core's. */
interface Operation {
  readonly effect: Effect;
  readonly operands: readonly string[];
}

/** An operand that ends in `?` may be left out, and one that ends in `…` stands for any number. */
function operation(name: string, effect: Effect, ...operands: string[]): [string, Operation] {
  return [name, { effect, operands }];
}

const operations: ReadonlyMap<string, Operation> = new Map([
  // Erasure makes these.
  operation("tag_new", "allocates", "name", "a function that shows its argument?"),
  operation("exn_new", "none", "tag", "argument"),
  operation("exn_is", "none", "exception", "tag"),
  operation("exn_argument", "none", "exception", "its tag"),
  operation("bool_not", "none", "condition"),
  operation("result_keep", "none", "the result of a call that must not be a tail call"),
  operation("vector_size", "none", "vector"),
  operation("vector_item", "none", "vector", "an index within it"),
  // Until linking, the body of a member that was erased apart.
  operation("member_inert", "allocates", "its index", "what it imports…"),
  operation("member_active", "any", "its index", "what it imports…"),
  // The border of a chunk.
  operation("chunk_take", "reads", "a position among the chunk's keys"),
  operation("chunk_offer", "any", "a position among the chunk's keys", "value"),
  // The members of a recursive module, with checks and without.
  operation("cell_new", "allocates"),
  operation("cell_define", "any", "cell", "value"),
  operation("cell_fetch", "any", "cell", "a description of the read"),
  operation("cell_fetchProved", "any", "cell", "a description of the read"),
  operation("forward_new", "allocates"),
  operation("forward_define", "any", "forward", "value"),
  operation("forward_fetch", "reads", "forward"),
  // References that do not escape.
  operation("variable_new", "allocates", "contents?"),
  operation("variable_get", "reads", "variable"),
  operation("variable_set", "any", "variable", "contents"),
  // A constructed value of which one field comes later.
  operation("hole_new", "allocates"),
  operation("hole_fill", "any", "value", "contents", "its constructor, as a Nullary", "position"),
  // A closure, until it is known what it captures.
  operation("closure_new", "none", "function", "what it captures…"),
  operation("int_check", "raises", "an exact result, which must be an `int`", "place?"),
  // Numbers that are held without a box.
  operation("value_isNumber", "none", "value"),
  operation("bool_toBit", "none", "condition"),
  operation("bitarray_new", "any", "length", "0 or 1"),
  operation("intarray_new", "any", "length", "an `int`"),
  operation("numberarray_new", "any", "length", "a `real` or an `int`"),
  // Exceptions that are returned instead of thrown.
  operation("failure_is", "none", "result"),
  operation("failure_exception", "reads"),
  operation("place_note", "any", "the line from which an exception may next come"),
  // Frames that move to the heap. The run time's `control` folder describes most of these.
  operation("frame_isUnwinding", "none", "result"),
  operation("frame_save", "any", "a point", "the variables that it needs…"),
  operation("frame_guard", "any", "what `frame_save` gave"),
  operation("frame_pass", "any", "result", "what `frame_save` gave"),
  operation("frame_call", "any", "result", "a point", "the variables that it needs…"),
  operation("frame_receive", "any", "result"),
  operation("frame_postpone", "any", "function", "its arguments…"),
  operation("frame_finish", "any", "result", "room"),
  operation("frame_entry", "allocates", "function", "whether it may wait"),
  operation("room_get", "reads"),
  operation("room_set", "any", "room", "how much of it the caller takes"),
  operation("room_isSpent", "none", "room"),
  operation("interrupt_check", "any"),
  operation("topLevel_wait", "any", "result"),
  operation("topLevel_isReplaying", "reads"),
  operation("topLevel_recall", "any"),
  operation("topLevel_note", "any", "value"),
]);

export function effectOf(name: string): Effect {
  return (operations.get(name) ?? primitives.get(name))?.effect ?? "any";
}

/** How many operands a `Primitive` node of this name has, if there can be one. */
export function operandCountOf(name: string): { least: number; most: number } | undefined {
  const operands = operations.get(name)?.operands;
  if (!operands) {
    const count = primitives.get(name)?.parameters.length;
    return count ? { least: count, most: count + Number(takesPlace(name)) } : undefined;
  }
  const last = operands.at(-1) ?? "";
  const least = operands.length - Number(/[?…]$/.test(last));
  return { least, most: last.endsWith("…") ? Infinity : operands.length };
}

const placeTakers =
  /^int_(add|subtract|multiply|negate|check)$|^(\w*array|vector|string)_(sub|update)$/;

/** These run too often to note their place ahead. It is a last operand, used only if they raise. */
export function takesPlace(name: string): boolean {
  return placeTakers.test(name);
}

/** A string that is too long is left out: it would put a place before every `^`. */
export function mayRaise({ name, args: [, divisor] }: PrimitiveNode): boolean {
  const isPositive = divisor?.tag === "Constant" && Number(divisor.value) > 0;
  if (name === "string_append" || (isPositive && /_(div|mod|quot|rem)$/.test(name))) return false;
  return effectOf(name) === "raises" || takesPlace(name) || name.endsWith("array_new");
}

/** Whether a `Builtin` atom may have this name. */
export function isBuiltin(name: string): boolean {
  return name === "Failure" || primitives.get(name)?.parameters.length === 0;
}

/** Whether a use of the primitive can be dropped if its result is not needed. */
export function isDroppable(name: string): boolean {
  const effect = effectOf(name);
  return effect !== "any" && effect !== "raises";
}

export function takesFunction(name: string): boolean {
  return primitives.get(name)?.parameters.some(({ tag }) => tag === "Arrow") ?? false;
}

/** Whether the run time keeps a function that this is given, and may call it during another. */
export function callsBack(name: string): boolean {
  // JavaScript may also throw any exception that it has been given.
  return name.startsWith("js_") || (takesFunction(name) && !name.startsWith("program_"));
}

/** The field that a `hole_fill` with these operands writes. */
export function holeOf(args: readonly Atom[]): Pick<Field, "layout" | "index" | "position"> {
  const [, , constructor, position] = args;
  if (constructor?.tag !== "Nullary" || position?.tag !== "Constant") throw new Error("no hole");
  return { layout: constructor.layout, index: constructor.index, position: Number(position.value) };
}
