/**
 * One view of a datatype may show `C of int * int` where another shows `C of t`. Erasure spreads a
 * record argument over the constructed value wherever it sees one. That stands only if every
 * layout with the same constructors does so; otherwise the record is put back.
 */
import { bind, itemAt, listLayout } from "../untyped/build.js";
import type { Layouts } from "../untyped/layouts.js";
import { replaceOperands, rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Layout } from "../untyped/tree.js";

export function reconcileViews(program: Block, layouts: Layouts): void {
  changeLayouts(program, correctLayouts(layouts));
}

/** For a session, where a later phrase may bring any view. */
export function boxViews(program: Block, layouts: Layouts): void {
  const pairs = layouts.all().map((layout) => [layout, boxedLayout(layout, layouts)] as const);
  changeLayouts(program, new Map(pairs.filter(([before, after]) => before !== after)));
}

/** No signature can specify the constructors of lists anew, so those stay as they are. */
export function boxedLayout(layout: Layout, layouts: Layouts): Layout {
  if (layout === listLayout) return layout;
  return layouts.intern(
    layout.map(({ name, argument }) => ({
      name,
      argument: argument === "none" ? argument : "value",
    })),
  );
}

export function changeLayouts(program: Block, corrected: ReadonlyMap<Layout, Layout>): void {
  if (corrected.size === 0) return;
  const correctAtom = (atom: Atom): Atom => {
    const layout = atom.tag === "Nullary" && corrected.get(atom.layout);
    return layout ? { ...atom, layout } : atom;
  };
  rewriteExpressions(program, (original, before) => {
    const expression = replaceOperands(original, correctAtom);
    const layout = "layout" in expression && expression.layout && corrected.get(expression.layout);
    return layout ? withLayout(expression, layout, before) : expression;
  });
}

/** The layouts that must change, with what they become. */
export function correctLayouts(layouts: Layouts): Map<Layout, Layout> {
  const families = new Map<string, Layout[]>();
  for (const layout of layouts.all()) {
    const key = layout.map(({ name, argument }) => `${name} ${argument === "none"}`).join();
    const family = families.get(key) ?? [];
    family.push(layout);
    families.set(key, family);
  }
  const corrected = new Map<Layout, Layout>();
  for (const family of families.values()) {
    const boxed = itemAt(family, 0).map((_, index) =>
      family.some((view) => view[index]?.argument === "value"),
    );
    for (const view of family) {
      if (view.every(({ argument }, index) => !boxed[index] || argument === "value")) continue;
      const agreed: Layout = view.map((shown, index) =>
        boxed[index] ? { name: shown.name, argument: "value" } : shown,
      );
      corrected.set(view, layouts.intern(agreed));
    }
  }
  return corrected;
}

function withLayout(expression: Expression, layout: Layout, before: Binding[]): Expression {
  if (expression.tag === "Switch") return { ...expression, layout };
  if (expression.tag !== "Construct" && expression.tag !== "Field") return expression;
  const labels = itemAt(expression.layout, expression.index).argument;
  if (typeof labels === "string" || itemAt(layout, expression.index).argument !== "value") {
    return { ...expression, layout };
  }
  if (expression.tag === "Construct") {
    const record = bind(before, { tag: "Record", labels, args: expression.args });
    return { ...expression, layout, args: [record] };
  }
  const subject = bind(before, { ...expression, layout, position: 0 });
  return { tag: "Select", subject, label: itemAt(labels, expression.position) };
}
