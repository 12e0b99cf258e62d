/** The syntactic restrictions of the Definition (sections 2.9 and 3.5). */
import type { Span } from "@knotml/source";
import type { Field, Located, Name } from "@knotml/syntax";
import { inspectorOf, report, type Context } from "../context.js";
import { describeDuplicate, describeReserved } from "../errors/names.js";

/** Reports each name that repeats an earlier one. */
export function checkDistinct(
  context: Context,
  names: readonly Name[],
  noun: string,
  place: string,
): void {
  if (names.length < 2) return;
  const seen = new Map<string, Span>();
  for (const name of names) {
    const first = seen.get(name.text);
    if (first) report(context, describeDuplicate(name, first, noun, place));
    else seen.set(name.text, name.span);
  }
}

export function checkDistinctBindings(
  context: Context,
  bindings: readonly { readonly name: Name }[],
  noun: string,
): void {
  const names = bindings.map(({ name }) => name);
  checkDistinct(context, names, noun, "this declaration");
}

export function checkDistinctLabels(context: Context, fields: readonly Field<Located>[]): void {
  const inspector = inspectorOf(context);
  for (const { label, value } of inspector ? fields : []) {
    if (label.span.start === value.span.start) inspector?.notePun(label.span);
  }
  const labels = fields.map(({ label }) => label);
  checkDistinct(context, labels, "field", "this record");
}

const fixedNames = new Set(["true", "false", "nil", "::", "ref", "="]);

export function checkValueName(context: Context, name: Name): void {
  const { allowRebindEquals, smlnj } = context.unit.settings;
  if (name.text === "=" && (smlnj || allowRebindEquals === "true")) return;
  if (fixedNames.has(name.text)) report(context, describeReserved(name));
}

export function checkConstructorName(context: Context, name: Name): void {
  if (name.text === "it" || name.text === "=") report(context, describeReserved(name));
  else checkValueName(context, name);
}
