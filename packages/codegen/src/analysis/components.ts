import { itemAt } from "../untyped/build.js";

interface Visit<Node> {
  readonly node: Node;
  readonly successors: readonly Node[];
  readonly index: number;
  /** Where it stands on the stack of unfinished nodes. */
  readonly height: number;
  next: number;
  low: number;
}

/**
 * The strongly connected components that the roots reach, each after those that it points to.
 * This is Tarjan's algorithm, without recursion.
 */
export function stronglyConnected<Node>(
  roots: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Node[][] {
  const components: Node[][] = [];
  const indices = new Map<Node, number>();
  const unfinished: Node[] = [];
  const path: Visit<Node>[] = [];
  const enter = (node: Node): void => {
    const index = indices.size;
    const height = unfinished.length;
    indices.set(node, index);
    unfinished.push(node);
    path.push({ node, successors: successorsOf(node), index, height, next: 0, low: index });
  };
  for (const root of roots) {
    if (!indices.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      if (visit.next < visit.successors.length) {
        const successor = itemAt(visit.successors, visit.next++);
        const index = indices.get(successor);
        if (index === undefined) enter(successor);
        else visit.low = Math.min(visit.low, index);
        continue;
      }
      path.pop();
      const parent = path.at(-1);
      if (parent) parent.low = Math.min(parent.low, visit.low);
      if (visit.low < visit.index) continue;
      const component = unfinished.splice(visit.height);
      for (const node of component) indices.set(node, Infinity);
      components.push(component);
    }
  }
  return components;
}

/** For each node, the position of its component. */
export function componentNumbers<Node>(
  components: readonly (readonly Node[])[],
): Map<Node, number> {
  const numbers = new Map<Node, number>();
  components.forEach((component, number) => component.forEach((node) => numbers.set(node, number)));
  return numbers;
}
