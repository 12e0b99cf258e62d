import { compareLabels } from "@knotml/core";
import { boolLayout, listLayout } from "./build.js";
import type { Layout } from "./tree.js";

/** Keeps one object for each layout, so that layouts can be compared by identity. */
export class Layouts {
  private readonly byIdentity = new Map<Layout, Layout>();
  private readonly byText = new Map<string, Layout>(
    [boolLayout, listLayout].map((layout) => [JSON.stringify(layout), layout]),
  );
  private readonly indices = new Map<Layout, ReadonlyMap<string, number>>();

  intern(given: Layout): Layout {
    let layout = this.byIdentity.get(given);
    if (layout) return layout;
    const normal = normalise(given);
    const text = JSON.stringify(normal);
    layout = this.byText.get(text) ?? normal;
    this.byText.set(text, layout);
    this.byIdentity.set(given, layout);
    return layout;
  }

  /** Takes a layout as a unit stores it. */
  parse(text: string): Layout {
    return this.byText.get(text) ?? this.intern(JSON.parse(text) as Layout);
  }

  all(): Layout[] {
    return [...this.byText.values()];
  }

  indexOf(layout: Layout, name: string): number {
    let indices = this.indices.get(layout);
    if (!indices) {
      indices = new Map(layout.map((constructor, index) => [constructor.name, index]));
      this.indices.set(layout, indices);
    }
    const index = indices.get(name);
    if (index === undefined) throw new Error(`\`${name}\` is not in its layout`);
    return index;
  }
}

function normalise(layout: Layout): Layout {
  if (layout.length === 2 && layout[0]?.name === "::") return listLayout;
  return layout.map(({ name, argument }) => {
    if (typeof argument === "string") return { name, argument };
    return { name, argument: argument.length === 0 ? "value" : argument.toSorted(compareLabels) };
  });
}
