/** An array that only ever holds numbers may be a typed array. The code that uses it is the same. */
import type { KindFlow } from "../analysis/kind-flow.js";
import { areOnly, Kinds } from "../analysis/kinds.js";

export function chooseTypedArrays(kinds: KindFlow): void {
  for (const [node, arrays] of kinds.arrays) {
    const items = kinds.ofItems(arrays);
    if (areOnly(items, Kinds.integer)) node.name = "intarray_new";
    else if (areOnly(items, Kinds.number)) node.name = "numberarray_new";
  }
}
