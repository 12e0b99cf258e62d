/** Closed values. A value or a term keeps its substitution beside it, so no step walks a term. */
import { linear, type Linear } from "@knotml/dependent";
import { NameMap, reject, type Fuel } from "@knotml/source";
import { sameCode, termBinders, type Term, type TermOf } from "../language/terms.js";
import { mapFields, typeBinders, type Fields, type Type } from "../language/types.js";

export type Value =
  | { readonly tag: "Constant"; readonly value: bigint | boolean }
  | { readonly tag: "Record"; readonly fields: Fields<Value> }
  | Closure<"Function">
  | Closure<"Generalise">
  | Package
  /** Only in a proof: an integer that depends on unknowns. */
  | { readonly tag: "Symbolic"; readonly sum: Linear }
  /** Only in a proof: any function, any polymorphic value, or any value of an abstract type. */
  | { readonly tag: "Unknown"; readonly name: string; readonly type: Type };

export interface Closure<Tag extends "Function" | "Generalise"> {
  readonly tag: Tag;
  readonly code: TermOf<Tag>;
  readonly bindings: Bindings;
}

export interface Package {
  readonly tag: "Package";
  readonly witness: ClosedType;
  readonly contents: Value;
  readonly type: ClosedType;
}

export interface ClosedType {
  readonly type: Type;
  readonly bindings: Bindings;
}

export interface Pair<Side = Value> {
  readonly left: Side;
  readonly right: Side;
}

/** A substitution, newest first. It ends with the definitions of earlier phrases. */
export type Bindings =
  | {
      readonly tag: "Value";
      readonly name: string;
      readonly value: Value;
      readonly older: Bindings;
    }
  | {
      readonly tag: "Type";
      readonly name: string;
      readonly type: ClosedType;
      readonly older: Bindings;
    }
  | Definitions;

export interface Definitions {
  readonly tag: "Definitions";
  readonly values: NameMap<Value>;
  readonly types: NameMap<Type>;
}

export const noBindings: Definitions = {
  tag: "Definitions",
  values: NameMap.of(),
  types: NameMap.of(),
};

export function withValue(older: Bindings, name: string, value: Value): Bindings {
  return { tag: "Value", name, value, older };
}

export function withType(older: Bindings, name: string, type: ClosedType): Bindings {
  return { tag: "Type", name, type, older };
}

export function findValue(bindings: Bindings, name: string): Value | undefined {
  let next = bindings;
  for (; next.tag !== "Definitions"; next = next.older) {
    if (next.name === name && next.tag === "Value") return next.value;
  }
  return next.values.get(name);
}

export function findType(bindings: Bindings, name: string): ClosedType | undefined {
  let next = bindings;
  for (; next.tag !== "Definitions"; next = next.older) {
    if (next.name === name && next.tag === "Type") return next.type;
  }
  const type = next.types.get(name);
  return type && { type, bindings: noBindings };
}

/** Carries out the substitution of a type. */
export function typeFrom({ type, bindings }: ClosedType, fuel: Fuel): Type {
  const get = (name: string): Type | undefined => {
    const found = findType(bindings, name);
    return found && typeFrom(found, fuel);
  };
  fuel.spend();
  return typeBinders.substitute(type, { get }, fuel);
}

export const constant = (value: bigint | boolean): Value => ({ tag: "Constant", value });

/** The value that a term in the grammar of values stands for. */
export function valueOf(term: Term, bindings: Bindings): Value {
  switch (term.tag) {
    case "Variable":
      return (
        findValue(bindings, term.name) ??
        reject(term.span, "unbound-variable", `\`${term.name}\` has no value`)
      );
    case "Constant":
      return term;
    case "Function":
      return { tag: "Function", code: term, bindings };
    case "Generalise":
      return { tag: "Generalise", code: term, bindings };
    case "Record":
      return { tag: "Record", fields: mapFields(term.fields, (field) => valueOf(field, bindings)) };
    case "Pack":
      return {
        tag: "Package",
        witness: { type: term.witness, bindings },
        contents: valueOf(term.body, bindings),
        type: { type: term.type, bindings },
      };
    default:
      return reject(term.span, "not-a-value", "the machine needs a value here");
  }
}

/** The field of a value whose type has it. */
export function fieldOf(record: Value, label: string): Value {
  const field = record.tag === "Record" ? record.fields.get(label) : undefined;
  if (field === undefined) throw new Error(`a value lacks the field ${label} of its type`);
  return field;
}

/** A value of an existential type. */
export function asPackage(value: Value): Package {
  if (value.tag !== "Package") throw new Error("a value of an existential type is no package");
  return value;
}

/** An integer, known or not, as a linear expression. */
export function sumOf(value: Value): Linear | undefined {
  if (value.tag === "Symbolic") return value.sum;
  const isInteger = value.tag === "Constant" && typeof value.value === "bigint";
  return isInteger ? linear.constant(BigInt(value.value)) : undefined;
}

/**
 * Whether two values are the same but for their types and bound variables. It looks at no more
 * than `effort` parts, and then says no.
 */
export function sameValue(first: Value, second: Value, effort: number): boolean {
  let remaining = effort;
  const same = (left: Value | undefined, right: Value | undefined): boolean => {
    if (left === right) return true;
    remaining -= 1;
    if (left === undefined || right === undefined || remaining < 0) return false;
    if (left.tag === "Constant" && right.tag === "Constant") return left.value === right.value;
    if (left.tag === "Symbolic" && right.tag === "Symbolic") {
      const { coefficients, constant } = linear.subtract(left.sum, right.sum);
      return coefficients.size === 0 && constant === 0n;
    }
    if (left.tag === "Record" && right.tag === "Record") {
      if (left.fields.size !== right.fields.size) return false;
      return [...left.fields].every(([label, field]) => same(field, right.fields.get(label)));
    }
    if (left.tag === "Package" && right.tag === "Package") {
      return same(left.contents, right.contents);
    }
    if (!("code" in left && "code" in right && sameCode(left.code, right.code))) return false;
    return [...termBinders.free(left.code)].every((name) =>
      same(findValue(left.bindings, name), findValue(right.bindings, name)),
    );
  };
  return same(first, second);
}
