/** The premises that ask something of a type that has been synthesized. */
import type { Doc } from "@knotml/source";
import { Quoter } from "../semantics/quoter.js";
import type { Atom, Value, ValueOf } from "../semantics/values.js";
import { unitCon } from "../syntax/standard-types.js";
import type { Context } from "./context.js";
import { areEqualTypes } from "./equivalence.js";
import { quotedName, quotedValue } from "./show.js";

export function refuseType(context: Context, expected: Doc, found: Value): never {
  const shown = quotedValue(context, found);
  return context.refuse("type-mismatch", "expected ", expected, ", found ", shown);
}

/** Rule 8.99. */
export function requireEqual(context: Context, found: Value, expected: Value): void {
  if (found === expected || areEqualTypes(context, found, expected)) return;
  refuseType(context, quotedValue(context, expected), found);
}

const forms = {
  Arrow: "a function",
  Coercion: "a coercion",
  Maybe: "a recursive variable",
  Product: "a record",
  Sum: "a sum",
  Forall: "a polymorphic value",
  Exists: "a package",
} as const;

/** The weak head normal form of `type`, which must have this form. */
export function requireForm<Tag extends keyof typeof forms>(
  context: Context,
  type: Value,
  tag: Tag,
): ValueOf<Tag> {
  const normal = context.checker.definitions.normalise(type);
  return normal.tag === tag ? (normal as ValueOf<Tag>) : refuseType(context, forms[tag], type);
}

/** The argument of `type`, which must be an instance of the base type `name`. */
export function requireInstance(context: Context, type: Value, name: string): Value {
  const normal = context.checker.definitions.normalise(type);
  const argument = normal.tag === "Base" && normal.name === name ? normal.args[0] : undefined;
  return argument ?? refuseType(context, `a \`${name}\``, type);
}

/** The type of one field of a record type, or of one alternative of a sum. */
export function requireField(
  context: Context,
  type: Value,
  tag: "Product" | "Sum",
  label: string,
): Value {
  const field = requireForm(context, type, tag).fields.find(label);
  return field ?? refuseType(context, `${forms[tag]} with the label \`${label}\``, type);
}

/** Refuses `type` if its normal form mentions an atom that was made after the moment `since`. */
export function requireNoEscape(context: Context, type: Value, since: number): void {
  if (type.newest <= since) return;
  const escape = (atom: Atom): never => {
    const [name, whole] = [quotedName(context, atom.name), quotedValue(context, type)];
    return context.refuse("type-escapes", name, " would escape its scope, in the type ", whole);
  };
  const abbreviate = (value: Value): typeof unitCon | undefined =>
    value.newest <= since ? unitCon : undefined;
  new Quoter(context.checker.evaluator, { atom: escape, abbreviate }).con(type);
}
