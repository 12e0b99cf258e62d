/**
 * An array that only holds numbers may be a typed array, and the code that uses it is the same.
 * One that only holds Booleans holds 0 and 1 in their place.
 */
import { itemReaders, itemWriters, type KindFlow } from "../analysis/kind-flow.js";
import { areOnly, Kinds } from "../analysis/kinds.js";
import { bind, constant, itemAt, primitive } from "../untyped/build.js";
import { rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Primitive } from "../untyped/tree.js";

export function chooseTypedArrays(program: Block, kinds: KindFlow): void {
  let hasBits = false;
  for (const [node, arrays] of kinds.arrays) {
    const items = kinds.ofItems(arrays);
    if (items === Kinds.boolean) node.name = "bitarray_new";
    else if (items === Kinds.integer) node.name = "intarray_new";
    else if (areOnly(items, Kinds.number)) node.name = "numberarray_new";
    hasBits ||= items === Kinds.boolean;
  }
  if (hasBits) convertBits(program, kinds);
}

function convertBits(program: Block, kinds: KindFlow): void {
  const usesBits = ({ args }: Primitive): boolean =>
    kinds.ofItems(kinds.flow.valuesOf(itemAt(args, 0))) === Kinds.boolean;
  rewriteExpressions(program, (node, before): Expression => {
    if (node.tag !== "Primitive") return node;
    const convert = (position: number): void => {
      node.args = node.args.with(position, toBit(itemAt(node.args, position), before));
    };
    if (node.name === "bitarray_new") convert(1);
    if (itemWriters.has(node.name) && usesBits(node)) convert(2);
    if (!itemReaders.has(node.name) || !usesBits(node)) return node;
    return primitive("identical", [bind(before, node), constant(1)]);
  });
}

function toBit(condition: Atom, out: Binding[]): Atom {
  if (condition.tag === "Nullary") return constant(condition.index);
  return bind(out, primitive("bool_toBit", [condition]));
}
