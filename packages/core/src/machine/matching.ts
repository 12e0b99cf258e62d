/** Pattern matching on values (thesis rules 8.157, 8.159 and 8.160, for nested patterns). */
import { unreachable, type Store } from "@knotml/source";
import type { Variable } from "../syntax/constructors.js";
import type { CoreTerm, Extension, Pattern, Term } from "../syntax/terms.js";
import { addressOf, type Location } from "./state.js";

export const unitTerm = { tag: "Record", fields: [] } as const;

/** The constructor of a value of a sum or a recursive sum. Coercions change nothing at run time. */
export function alternativeOf<X extends Extension>(
  node: Term<X>,
): { readonly label: string; readonly argument: Term<X> } | undefined {
  const value = node as CoreTerm<X>;
  switch (value.tag) {
    case "Coerce":
      return alternativeOf(value.argument);
    case "Inject":
    case "Construct":
      return { label: value.label, argument: value.argument ?? unitTerm };
    case "Literal":
      return value.type === "bool" ? { label: value.value, argument: unitTerm } : undefined;
    case "List": {
      const [head, ...items] = value.items;
      if (head === undefined) return { label: "nil", argument: unitTerm };
      const fields = [
        { label: "1", value: head },
        { label: "2", value: { ...value, items } },
      ];
      return { label: "::", argument: { tag: "Record", fields } };
    }
    default:
      return undefined;
  }
}

export function fieldOf<X extends Extension>(node: Term<X>, label: string): Term<X> | undefined {
  const value = node as CoreTerm<X>;
  if (value.tag !== "Record") return undefined;
  return value.fields.find((field) => field.label === label)?.value;
}

/** A tag is a location, or the name of a built-in exception. */
export function tagIdentity<X extends Extension>(node: Term<X>): number | string | undefined {
  const tag = node as CoreTerm<X>;
  return tag.tag === "Primitive" ? tag.name : addressOf(tag);
}

/** The match has reached a term in the pattern that must be evaluated first. */
export interface Blocked<X extends Extension> {
  readonly part: Term<X>;
  fill(term: Term<X>): Pattern<X>;
}

export type Outcome<X extends Extension> = boolean | Blocked<X>;

/** Matches one value, and collects the variables' values in `bound`. */
export class Matcher<X extends Extension> {
  readonly bound = new Map<Variable, Term<X>>();

  constructor(
    private readonly store: Store<Location<X>>,
    private readonly isValue: (term: Term<X>) => boolean,
  ) {}

  match(pattern: Pattern<X>, node: Term<X> | undefined): Outcome<X> {
    if (node === undefined) return false;
    const value = node as CoreTerm<X>;
    switch (pattern.tag) {
      case "Wildcard":
        return true;
      case "Literal":
        if (pattern.type === "bool") return alternativeOf(value)?.label === pattern.value;
        return value.tag === "Literal" && value.value === pattern.value;
      case "Bind":
        this.bound.set(pattern.variable, value);
        return this.within(pattern.pattern, value, (inner) => ({ ...pattern, pattern: inner }));
      case "Record":
        return this.every(pattern.fields, (field, index) =>
          this.within(field.value, fieldOf(value, field.label), (inner) => ({
            ...pattern,
            fields: pattern.fields.with(index, { label: field.label, value: inner }),
          })),
        );
      case "Inject":
      case "Construct": {
        if (pattern.tag === "Construct" && !this.isValue(pattern.coercion)) {
          return { part: pattern.coercion, fill: (coercion) => ({ ...pattern, coercion }) };
        }
        const found = alternativeOf(value);
        if (found?.label !== pattern.label) return false;
        return this.within(pattern.argument, found.argument, (argument) => ({
          ...pattern,
          argument,
        }));
      }
      case "Tagged": {
        const { exceptionTag: part } = pattern;
        if (!this.isValue(part))
          return { part, fill: (exceptionTag) => ({ ...pattern, exceptionTag }) };
        if (value.tag !== "Tagged" || tagIdentity(value.exceptionTag) !== tagIdentity(part))
          return false;
        return this.within(pattern.argument, value.argument ?? unitTerm, (argument) => ({
          ...pattern,
          argument,
        }));
      }
      case "Ref": {
        const content = this.store.get(addressOf(value) ?? -1)?.value;
        return this.within(pattern.content, content, (inner) => ({ ...pattern, content: inner }));
      }
      case "List":
      case "Vector": {
        const items = itemsOf(value);
        if (items.length !== pattern.items.length) return false;
        return this.every(pattern.items, (item, index) =>
          this.within(item, items[index], (inner) => ({
            ...pattern,
            items: pattern.items.with(index, inner),
          })),
        );
      }
      case "Or":
        for (const [index, alternative] of pattern.alternatives.entries()) {
          const outcome = this.within(alternative, value, (inner) => ({
            ...pattern,
            alternatives: pattern.alternatives.with(index, inner),
          }));
          if (outcome !== false) return outcome;
        }
        return false;
      default:
        return unreachable(pattern);
    }
  }

  /** Matches a part of a pattern, which `rebuild` puts back in its place. */
  private within(
    part: Pattern<X> | undefined,
    value: Term<X> | undefined,
    rebuild: (part: Pattern<X>) => Pattern<X>,
  ): Outcome<X> {
    const outcome = part === undefined || this.match(part, value);
    if (typeof outcome === "boolean") return outcome;
    return { part: outcome.part, fill: (term) => rebuild(outcome.fill(term)) };
  }

  private every<Item>(
    items: readonly Item[],
    match: (item: Item, index: number) => Outcome<X>,
  ): Outcome<X> {
    for (const [index, item] of items.entries()) {
      const outcome = match(item, index);
      if (outcome !== true) return outcome;
    }
    return true;
  }
}

/** The items of a list or a vector. */
function itemsOf<X extends Extension>(value: Term<X>): Term<X>[] {
  const items: Term<X>[] = [];
  let rest = value as CoreTerm<X>;
  while (rest.tag !== "List" && rest.tag !== "Vector") {
    const cell = alternativeOf(rest)?.argument ?? unitTerm;
    const [head, tail] = [fieldOf(cell, "1"), fieldOf(cell, "2")];
    if (head === undefined || tail === undefined) return items;
    items.push(head);
    rest = tail as CoreTerm<X>;
  }
  return [...items, ...rest.items];
}
