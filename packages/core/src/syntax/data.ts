import { boolCon, listCon } from "./standard-types.js";

/**
 * Rewrites any tree as the plain data that it is, from the root down: `change` may replace a node,
 * and then the parts of its result are rewritten. What is shared or unchanged stays so.
 */
export function rewriteData<Tree>(tree: Tree, change: (node: object) => object): Tree {
  const done = new Map<object, object>([
    [boolCon, boolCon],
    [listCon, listCon],
  ]);

  function visit(node: unknown): unknown {
    if (typeof node !== "object" || node === null) return node;
    if (!done.has(node)) done.set(node, visitParts(change(node)));
    return done.get(node);
  }

  function visitParts(node: object): object {
    const entries = Object.entries(node);
    if (entries.every(([, value]) => visit(value) === value)) return node;
    if (Array.isArray(node)) return node.map(visit);
    return Object.fromEntries(entries.map(([key, value]) => [key, visit(value)]));
  }

  return visit(tree) as Tree;
}
