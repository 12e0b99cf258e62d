/**
 * Writes out the checks that primitives would leave to the run time, where that is quicker.
 *
 * V8 inlines a test for overflow, but in a loop that is already running it checks the callee every
 * time, and in a recursion it soon has no budget left. So there the test stands in the code.
 */
import { lambdasOf, type Census } from "../analysis/census.js";
import { bind, constant, primitive } from "../untyped/build.js";
import { rewriteOwnExpressions } from "../untyped/traverse.js";
import type { Binding, Block, Expression } from "../untyped/tree.js";
import { raiseUnderHandlers } from "./handled-checks.js";

const exactOperations: ReadonlyMap<string, string> = new Map([
  ["int_add", "int_uncheckedAdd"],
  ["int_subtract", "int_uncheckedSubtract"],
  ["int_multiply", "real_multiply"],
]);

export function spellOutChecks(census: Census, program: Block): boolean {
  let changed = raiseUnderHandlers(program);
  const rewrite = (node: Expression, before: Binding[]): Expression => {
    const result = withOverflowTest(node, before);
    changed ||= result !== node;
    return result;
  };
  for (const { body, measure } of lambdasOf(census)) {
    if (measure.recursive || measure.loops) rewriteOwnExpressions(body, rewrite);
  }
  return changed;
}

function withOverflowTest(node: Expression, before: Binding[]): Expression {
  if (node.tag !== "Primitive") return node;
  const operation = exactOperations.get(node.name);
  if (!operation) return node;
  const exact = bind(before, primitive(operation, node.args));
  bind(before, primitive("int_check", [exact], node.span));
  // A product may be -0.
  return node.name === "int_multiply" ? primitive("word_or", [exact, constant(0)]) : exact;
}
