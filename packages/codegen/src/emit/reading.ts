/** Takes apart the values of a session, in which every constructor's argument is boxed. */
import type { Layout } from "@knotml/core";
import { boxedLayout } from "../link/views.js";
import { itemAt, listLayout } from "../untyped/build.js";
import { Layouts } from "../untyped/layouts.js";
import { fieldProperty, propertyFor, representationOf } from "./representation.js";

type Properties = Readonly<Record<string, unknown>>;

export class ValueReader {
  private readonly layouts = new Layouts();

  field(record: unknown, label: string): unknown {
    return (record as Properties)[propertyFor(label)];
  }

  constructed(value: unknown, shown: Layout): { name: string; argument: unknown } {
    const layout = boxedLayout(this.layouts.intern(shown), this.layouts);
    const index = constructorIndex(value, layout);
    const { name, argument } = itemAt(layout, index);
    if (argument === "none") return { name, argument: undefined };
    if (layout.length === 1) return { name, argument: value };
    const at = (position: number): unknown =>
      (value as Properties)[fieldProperty(layout, index, position)];
    return {
      name,
      argument:
        layout === listLayout ? { [propertyFor("1")]: at(0), [propertyFor("2")]: at(1) } : at(0),
    };
  }

  /** The items of a vector or an array. */
  items(sequence: unknown): readonly unknown[] {
    return Array.isArray(sequence) ? sequence : ((sequence as Properties).items as unknown[]);
  }

  contents(reference: unknown): unknown {
    return (reference as Properties).contents;
  }

  exception(exception: unknown): { name: string; argument: unknown } {
    const { tag, value } = exception as { tag: { name: string }; value: unknown };
    return { name: tag.name, argument: value };
  }
}

function constructorIndex(value: unknown, layout: Layout): number {
  if (layout.length === 1) return 0;
  switch (representationOf(layout).kind) {
    case "boolean":
    case "integer":
      return Number(value);
    case "nullable":
      return layout.findIndex(({ argument }) => (argument === "none") === (value === null));
    case "tagged":
      return Number((value as Properties).tag);
  }
}
