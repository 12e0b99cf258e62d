/** A reference or cell that is only read and written becomes a variable of JavaScript's. */
import { primitive } from "../untyped/build.js";
import { forEachBlock, forEachExpression, rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Block, Expression, Primitive } from "../untyped/tree.js";

const replacements: ReadonlyMap<string, string> = new Map([
  ["ref_get", "variable_get"],
  ["ref_set", "variable_set"],
  ["forward_fetch", "variable_get"],
  ["forward_define", "variable_set"],
]);

function isAccess(node: Expression): node is Primitive {
  return node.tag === "Primitive" && replacements.has(node.name);
}

export function localizeReferences(program: Block): boolean {
  const accesses = new Map<Atom | undefined, number>();
  forEachExpression(program, (node) => {
    if (isAccess(node)) accesses.set(node.args[0], (accesses.get(node.args[0]) ?? 0) + 1);
  });
  const local = new Set<Atom | undefined>();
  forEachBlock(program, ({ bindings }) => {
    for (const binding of bindings) {
      if (binding.tag !== "Let" || binding.value.tag !== "Primitive") continue;
      const { variable, value } = binding;
      const isCell = value.name === "ref_new" || value.name === "forward_new";
      if (!isCell || accesses.get(variable) !== variable.uses) continue;
      binding.value = primitive("variable_new", value.args, value.span);
      local.add(variable);
    }
  });
  if (local.size === 0) return false;
  rewriteExpressions(program, (node) =>
    isAccess(node) && local.has(node.args[0])
      ? primitive(replacements.get(node.name) ?? node.name, node.args, node.span)
      : node,
  );
  return true;
}
