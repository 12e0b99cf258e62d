/**
 * The places at which running code may be interrupted. All of them come from the user's functions,
 * so the libraries are never caught between two steps, and need no locks.
 */
import type { CallGraph } from "../analysis/call-graph.js";
import { inUserCode } from "../untyped/spans.js";
import { primitive } from "../untyped/build.js";
import { forEachBranch, forEachOwnExpression, lambdasIn } from "../untyped/traverse.js";
import type { Binding, Block, Expression, Lambda } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

export const interruptCheck = "interrupt_check";

/** Comes before the optimiser, which mixes the user's code with the libraries'. */
export function addInterruptChecks(program: Block): void {
  for (const { body } of lambdasIn(program).filter(mayRunLong)) {
    const value = primitive(interruptCheck, []);
    body.bindings.unshift({ tag: "Let", variable: new Variable(), value });
  }
}

function mayRunLong({ kind, span, body }: Lambda): boolean {
  if (kind !== "function" || !inUserCode(span)) return false;
  let calls = false;
  forEachOwnExpression(body, (node) => (calls ||= node.tag === "Call"));
  return calls;
}

/** Keeps only the first check in each turn of a loop, and in each call of a recursive function. */
export function thinInterruptChecks(graph: CallGraph): void {
  const recursive = graph.recursive();
  for (const [caller, body] of graph.bodies()) thin(body, recursive.has(caller));
}

function thin(block: Block, isDue: boolean): void {
  const visit = (node: Expression): void =>
    forEachBranch(node, (branch) => thin(branch, isDue || node.tag === "Loop"));
  block.bindings = block.bindings.filter((binding) => {
    if (binding.tag === "Let") visit(binding.value);
    if (!isCheck(binding)) return true;
    const isKept = isDue;
    isDue = false;
    return isKept;
  });
  visit(block.result);
}

function isCheck(binding: Binding): boolean {
  const value = binding.tag === "Let" ? binding.value : undefined;
  return value?.tag === "Primitive" && value.name === interruptCheck;
}
