/**
 * A constructor's argument can stand for the whole value, if it is never mistaken for another
 * constructor. So `SOME x` is `x` where that is never `null`, and `Number n` is `n`, which `typeof`
 * tells from the objects of its datatype. Each set of values that may meet decides for itself.
 */
import type { KindFlow } from "../analysis/kind-flow.js";
import { areOnly, Kinds } from "../analysis/kinds.js";
import type { Values } from "../analysis/value-sets.js";
import { representationOf } from "../emit/representation.js";
import { bind, block, conditional, itemAt, jump, primitive } from "../untyped/build.js";
import { rewriteExpressions } from "../untyped/traverse.js";
import type { Binding, Block, Expression, Layout, Switch } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** Something for each datatype in each set. */
class Table<Entry> extends Map<Values, Map<Layout, Entry>> {
  enter(values: Values, layout: Layout, entry: Entry): Entry {
    this.set(values, (this.get(values) ?? new Map<Layout, Entry>()).set(layout, entry));
    return entry;
  }
}

export function unboxConstructors(program: Block, kinds: KindFlow): void {
  const chosen = chooseConstructors(kinds);
  if (chosen.size === 0) return;
  const unboxedIn = (values: Values | undefined, layout: Layout): number | undefined =>
    values && chosen.get(values)?.get(layout);
  const tested = new Set<Expression>();
  rewriteExpressions(program, (node, before) => {
    if (node.tag === "Construct") {
      const isUnboxed = unboxedIn(kinds.constructions.get(node), node.layout) === node.index;
      return isUnboxed ? itemAt(node.args, 0) : node;
    }
    if ((node.tag !== "Field" && node.tag !== "Switch") || !node.layout) return node;
    const index = unboxedIn(kinds.flow.valuesOf(node.subject), node.layout);
    if (node.tag === "Field") return index === node.index ? node.subject : node;
    if (index === undefined || isNullable(node.layout) || tested.has(node)) return node;
    tested.add(node);
    return testForNumber(node, index, before);
  });
}

function isNullable(layout: Layout): boolean {
  return representationOf(layout).kind === "nullable";
}

/** The index of the constructor that goes without its box, where there is one. */
function chooseConstructors(kinds: KindFlow): Table<number> {
  const chosen = new Table<number>();
  for (const [values, layouts] of argumentKinds(kinds)) {
    for (const [layout, byIndex] of layouts) {
      const first = (allowed: Kinds): number | undefined =>
        [...byIndex].find(([, held]) => areOnly(held, allowed))?.[0];
      const index = isNullable(layout)
        ? first(Kinds.any & ~Kinds.null)
        : (first(Kinds.integer) ?? first(Kinds.number));
      if (index !== undefined) chosen.enter(values, layout, index);
    }
  }
  return chosen;
}

/** What each constructor with a single field is given, by its index. */
function argumentKinds(kinds: KindFlow): Table<Map<number, Kinds>> {
  const table = new Table<Map<number, Kinds>>();
  for (const [{ layout, index, args }, values] of kinds.constructions) {
    if (args.length !== 1 || values.isOutside) continue;
    const byIndex = table.get(values)?.get(layout) ?? table.enter(values, layout, new Map());
    byIndex.set(index, (byIndex.get(index) ?? Kinds.none) | kinds.of(itemAt(args, 0)));
  }
  return table;
}

/** Takes the constructor at `index` out of a switch, which then meets only objects. */
function testForNumber(node: Switch, index: number, before: Binding[]): Expression {
  const { subject, arms, fallback } = node;
  const forNumber = arms.find(({ key }) => key === index)?.body;
  const test = (yes: Block, no: Block): Switch =>
    conditional(bind(before, primitive("value_isNumber", [subject])), yes, no);
  if (forNumber) {
    node.arms = arms.filter(({ key }) => key !== index);
    const [first, second] = [...node.arms.map(({ body }) => body), ...(fallback ? [fallback] : [])];
    return first ? test(forNumber, second ? block(node) : first) : node;
  }
  if (!fallback) return node;
  const label = new Variable("otherwise");
  node.fallback = block(jump(label, []));
  const body = block(test(block(jump(label, [])), block(node)));
  return { tag: "Join", label, params: [], body, target: fallback };
}
