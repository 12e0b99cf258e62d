import { itemAt } from "../untyped/build.js";
import { forEachBlock, forEachExpression } from "../untyped/traverse.js";
import type { Atom, Block } from "../untyped/tree.js";

/** A frame or a log holds copies, so those that are assigned must become references again. */
export function boxVariables(part: Block, saved: ReadonlySet<Atom>): void {
  forEachBlock(part, ({ bindings }) => {
    for (const binding of bindings) {
      if (binding.tag !== "Let" || binding.value.tag !== "Primitive") continue;
      const { variable, value } = binding;
      if (value.name !== "variable_new" || !saved.has(variable)) continue;
      value.name = value.args.length > 0 ? "ref_new" : "forward_new";
    }
  });
  forEachExpression(part, (node) => {
    if (node.tag !== "Primitive" || !["variable_get", "variable_set"].includes(node.name)) return;
    if (saved.has(itemAt(node.args, 0))) node.name = node.name.replace("variable", "ref");
  });
}
