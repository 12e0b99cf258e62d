import { forEachOwnExpression } from "../untyped/traverse.js";
import type { Block } from "../untyped/tree.js";
import type { CallGraph } from "./call-graph.js";

/** Whether a loop or a recursion makes values of a datatype, which may then grow without bound. */
export function constructsRepeatedly(graph: CallGraph): boolean {
  const repeated = graph.repeated();
  return graph.bodies().some(([caller, body]) => constructs(body, repeated.has(caller)));
}

function constructs(code: Block, isRepeated: boolean): boolean {
  let found = false;
  forEachOwnExpression(code, (node) => {
    if (isRepeated) found ||= node.tag === "Construct";
    else if (node.tag === "Loop") found ||= constructs(node.body, true);
  });
  return found;
}
