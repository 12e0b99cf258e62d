/**
 * Finds the exported functions that may wait for an event. That is a part of a library's interface,
 * so it must not depend on the optimiser, nor on what else is passed to the same higher-order
 * function. So the test is on the text: a value may wait if it mentions one that may.
 */
import { findMentioners } from "../analysis/mentions.js";
import { itemAt } from "../untyped/build.js";
import { rewriteExpressions } from "../untyped/traverse.js";
import type { Block, Constant } from "../untyped/tree.js";

/** Leaves `js_promising` only on those, and gives their paths. */
export function settleWaitingExports(program: Block, captures: boolean): string[] {
  const waiting = captures ? findMentioners(program, "stack_leave") : new Set();
  const paths: string[] = [];
  rewriteExpressions(program, (node) => {
    if (node.tag !== "Primitive" || node.name !== "js_promising") return node;
    if (!waiting.has(itemAt(node.args, 3))) return itemAt(node.args, 0);
    paths.push(String((itemAt(node.args, 2) as Constant).value));
    return node;
  });
  return paths;
}
