/** The kinds of JavaScript value that matter to the choice of a representation. */
import { baseTypes, boolCon, type Con } from "@knotml/core";
import { representationOf } from "../emit/representation.js";
import type { Constant, Nullary } from "../untyped/tree.js";

/** A set of kinds, as bits. */
export type Kinds = number;

export const Kinds = {
  none: 0,
  /** A number that fits 32 bits, whatever its type. */
  integer: 1,
  otherNumber: 2,
  null: 4,
  boolean: 8,
  other: 16,
  number: 1 | 2,
  any: 31,
} as const;

/** Whether there is some value, and each is of an allowed kind. */
export function areOnly(kinds: Kinds, allowed: Kinds): boolean {
  return kinds !== Kinds.none && (kinds & ~allowed) === 0;
}

export function kindOfConstant({ value }: Constant): Kinds {
  if (typeof value !== "number") return Kinds.other;
  return Object.is(value | 0, value) ? Kinds.integer : Kinds.otherNumber;
}

export function kindOfNullary({ layout }: Nullary): Kinds {
  const { kind } = representationOf(layout);
  if (kind === "nullable") return Kinds.null;
  return kind === "tagged" ? Kinds.other : Kinds[kind];
}

/** For the result of a primitive. */
export function kindsOfType(type: Con): Kinds {
  if (type.tag === "Variable") return Kinds.any;
  if (type === boolCon) return Kinds.boolean;
  if (type.tag !== "Base") return Kinds.other;
  if (type.name === "jsvalue") return Kinds.any;
  const { family, bits = Infinity } = baseTypes.get(type.name) ?? {};
  if (family === "real") return Kinds.number;
  if (family === "char" || bits <= 32) return Kinds.integer;
  return family === "int" ? Kinds.number | Kinds.other : Kinds.other;
}
