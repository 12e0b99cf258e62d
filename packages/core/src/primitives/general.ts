/** Equality, order, references and exceptions. */
import { baseCon } from "../syntax/standard-types.js";
import { baseTypes } from "./base-types.js";
import type { Declarations } from "./declare.js";
import {
  acts,
  allocates,
  bool,
  each,
  intinf,
  item,
  prefixed,
  pure,
  reads,
  string,
  unit,
  word,
} from "./declare.js";

const builtInExceptions = [
  "Match",
  "Bind",
  "Overflow",
  "Div",
  "Subscript",
  "Size",
  "Chr",
  "Domain",
  "Undefined",
];

function comparisons(name: string): Declarations {
  const operands = [baseCon(name), baseCon(name)];
  return prefixed(
    name,
    each(["less", "lessEqual", "greater", "greaterEqual"], pure(operands, bool)),
  );
}

const orderedTypes = [...baseTypes].filter(([, type]) => type.family !== undefined);
const tag = baseCon("tag", item);
const reference = baseCon("ref", item);

export const generalPrimitives: readonly Declarations[] = [
  each(builtInExceptions, pure([], baseCon("tag", unit))),
  ...orderedTypes.map(([name]) => comparisons(name)),
  {
    equal: pure([item, item], bool),
    /** Equality at a type whose values are equal only if they are the same scalar or object. */
    identical: pure([item, item], bool),
    /** An estimate of the bytes that it holds. */
    value_size: reads([item], intinf),
    /** The same for values that are equal. */
    value_hash: pure([item], word),
    ref_new: allocates([item], reference),
    ref_get: reads([reference], item),
    ref_set: acts([reference, item], unit),
    /** What the function given to `program_describeExceptions` says. */
    exn_message: acts([baseCon("exn")], string),
    /** The new tag, which has been told how to show its argument if it goes uncaught. */
    tag_shown: allocates([tag, { tag: "Arrow", param: item, result: string }], tag),
    exn_name: pure([baseCon("exn")], string),
  },
];
