/**
 * How records and datatypes look in JavaScript. It all follows from a layout:
 *
 * - `bool` is JavaScript's, and other constructors without any argument are small integers;
 * - of two constructors, one with an argument, the other is `null`: lists, options, plain trees;
 * - otherwise every value is `{ tag, _1, _2, … }`, and those without argument are made once.
 *
 * V8 reads `tag` quickly from at most four shapes of object, so a datatype has no more than that.
 */
import { arityOf, boolLayout, itemAt, listLayout } from "../untyped/build.js";
import type { Layout } from "../untyped/tree.js";

export interface Representation {
  readonly kind: "boolean" | "integer" | "nullable" | "tagged";
  /** For each constructor, the properties that hold its arguments. Spare ones hold `null`. */
  readonly properties: readonly (readonly string[])[];
}

const mostShapes = 3;

const known = new WeakMap<Layout, Representation>();

/** The run time's `equal` knows a reference by `contents`, and a plain object by `constructor`. */
export function propertyFor(label: string): string {
  return /^(\d|contents$|constructor$)/.test(label) ? `_${label}` : label.replaceAll("'", "$");
}

export function representationOf(layout: Layout): Representation {
  let representation = known.get(layout);
  if (!representation) known.set(layout, (representation = represent(layout)));
  return representation;
}

export function fieldProperty(layout: Layout, index: number, position: number): string {
  return itemAt(itemAt(representationOf(layout).properties, index), position);
}

function represent(layout: Layout): Representation {
  if (layout === boolLayout) return { kind: "boolean", properties: [] };
  if (layout === listLayout) return { kind: "nullable", properties: [["head", "tail"], []] };
  const arities = layout.map((_, index) => arityOf(layout, index));
  const withArgument = arities.filter((arity) => arity > 0);
  if (withArgument.length === 0) return { kind: "integer", properties: [] };
  if (layout.length === 2 && withArgument.length === 1) {
    const properties = layout.map(({ argument }) =>
      typeof argument === "string" ? ["value"] : argument.map(propertyFor),
    );
    return { kind: "nullable", properties };
  }
  const widths = chooseWidths(withArgument);
  const properties = arities.map((arity) => {
    const length = widths.find((width) => width >= arity) ?? arity;
    return Array.from({ length }, (_, position) => `_${position + 1}`);
  });
  return { kind: "tagged", properties };
}

/** Drops the width that is closest to the next one up, until few enough are left. */
function chooseWidths(arities: readonly number[]): number[] {
  const widths = [...new Set(arities)].sort((left, right) => left - right);
  while (widths.length > mostShapes) {
    const growth = widths.slice(1).map((next, index) => (next + 4) / (itemAt(widths, index) + 4));
    widths.splice(growth.indexOf(Math.min(...growth)), 1);
  }
  return widths;
}
