/** Where no record, constructed value or vector can reach `=`, it is JavaScript's `===`. */
import type { Flow } from "../analysis/flow.js";
import { itemAt, primitive } from "../untyped/build.js";
import { rewriteExpressions } from "../untyped/traverse.js";
import type { Block } from "../untyped/tree.js";

export function specializeEquality(program: Block, flow: Flow): void {
  rewriteExpressions(program, (node) => {
    if (node.tag !== "Primitive" || node.name !== "equal") return node;
    const isScalar = [0, 1].some((side) => !flow.valuesOf(itemAt(node.args, side)).compound);
    return isScalar ? primitive("identical", node.args, node.span) : node;
  });
}
