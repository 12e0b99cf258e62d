/**
 * The border with JavaScript. A `jsvalue` is any JavaScript value. Nothing here is a cast: a value
 * comes in through a test of its JavaScript type, or by the tag with which it was sealed, or by a
 * tag whose type the run time has unified with that one.
 */
import type { Con } from "../syntax/constructors.js";
import { baseCon } from "../syntax/standard-types.js";
import { baseTypes } from "./base-types.js";
import type { Declarations } from "./declare.js";
import { acts, allocates, bool, each, int, item, prefixed, pure, reads } from "./declare.js";
import { string, unit } from "./declare.js";

const value = baseCon("jsvalue");
/** Says where a value was met, for the message that refuses it. */
const place = value;
const cell = baseCon("array", item);
const promise = baseCon("jspromise", item);
const tag = baseCon("tag", item);

function conversions(name: string, type: Con): Declarations {
  return prefixed(name, { toJs: pure([type], value), ofJs: acts([value, place], type) });
}

const scalars = [...baseTypes].filter(([, { family }]) => family).map(([name]) => name);

export const foreignPrimitives: readonly Declarations[] = [
  ...[...scalars, "exn", "bytearray"].map((name) => conversions(name, baseCon(name))),
  prefixed("bytevector", { toJs: allocates([string], value), ofJs: acts([value, place], string) }),
  conversions("bool", bool),
  { JsError: pure([], baseCon("tag", value)) },
  prefixed("place", {
    named: pure([string], place),
    /** The step into a function's argument or result, and those into a field and an item. */
    ...each(["call", "field"], pure([place, string], place)),
    item: pure([place, int], place),
    /** Notes a value of a recursive type, and refuses one that is inside itself. */
    enter: acts([place, value], place),
    /** Gives a call unknowns for its type variables. */
    instantiate: allocates([place], place),
  }),
  prefixed("js", {
    ...each(["undefined", "null", "global"], pure([unit], value)),
    /** The linker loads the module, whose name must be a constant. */
    module: acts([string], value),
    /** Follows a path of properties. The second also binds a function to its owner. */
    ...each(["find", "findMethod"], acts([value, string], value)),
    /** Gives a library its exports. */
    export: acts([value], unit),

    ...each(["newObject", "newArray"], allocates([unit], value)),
    ...each(["get", "method"], acts([value, string], value)),
    set: acts([value, string, value], unit),
    item: acts([value, int], value),
    push: acts([value, value], unit),
    typeOf: pure([value], string),
    ...each(["isUndefined", "isNullish"], pure([value], bool)),
    same: pure([value, value], bool),
    instanceOf: acts([value, value], bool),

    /** The function, `this`, and an array of arguments. */
    call: acts([value, value, value], value),
    /** A function that passes on an array of its arguments. Only the first kind may wait. */
    ...each(
      ["function", "plainFunction"],
      acts([{ tag: "Arrow", param: value, result: value }], value),
    ),
    /**
     * An exported function, how many curried calls it takes, its path, and the value that it was
     * converted from. The last call gives a promise, if the linker finds that the value may wait.
     */
    promising: acts([value, int, string, item], value),
    /** A promise, and what to call if it is fulfilled or rejected. */
    then: acts([value, value, value], value),

    ...each(["checkObject", "checkFunction", "checkPromise"], acts([value, place], unit)),
    /** Gives the length, which must be the one given unless that is negative. */
    checkArray: acts([value, place, int], int),
    /** Gives the position of the value's `tag` among names that are separated by spaces. */
    checkTag: acts([value, place, string], int),

    /** Makes and opens a handle. */
    seal: allocates([tag, item], value),
    unseal: acts([value, place, tag], item),
    /** Notes the type of a tag: its head, an array of its parts, and its two conversions. */
    describe: acts([tag, string, value, value, value], value),
    /** The same as `seal` and `unseal`, for a type that has been described. */
    sealInstance: allocates([item, place, tag], value),
    unsealInstance: acts([value, place, tag], item),
    /** Converts a value of the type variable with that number, by what it stands for there. */
    variableInward: acts([value, place, int, bool], value),
    variableOutward: acts([value, place, int], value),
    /** Wraps an object so that `equal` compares it by identity, and unwraps it. */
    ...each(["box", "unbox"], pure([value], value)),

    /** Notes a function that reads the argument of an exception with this tag from its error. */
    explain: acts([tag, value], unit),
    /** What a library exports for a datatype's constructor, and for an exception's. */
    constructor: allocates([string, bool], value),
    exceptionClass: allocates([tag, value], value),

    /** Lengthens an array that only a conversion holds. */
    append: acts([cell, item], unit),
    /** An `item promise` is one of JavaScript's, and a cell that is full once that is kept. */
    promise: allocates([value, cell], promise),
    signal: reads([promise], value),
    cell: reads([promise], cell),
  }),
];
