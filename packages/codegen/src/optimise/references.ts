/** A reference or cell that is only read and written becomes a variable of JavaScript's. */
import type { Census } from "../analysis/census.js";
import { itemAt } from "../untyped/build.js";
import type { Primitive, Variable } from "../untyped/tree.js";

const replacements: ReadonlyMap<string, string> = new Map([
  ["ref_get", "variable_get"],
  ["ref_set", "variable_set"],
  ["forward_fetch", "variable_get"],
  ["forward_define", "variable_set"],
]);

/** This follows the simplifier, whose definitions it reads. */
export function localiseReferences({ primitives }: Census): boolean {
  const accesses = new Map<Variable, Primitive[]>();
  for (const node of primitives) {
    const cell = replacements.has(node.name) ? itemAt(node.args, 0) : undefined;
    if (cell?.tag !== "Variable") continue;
    const known = accesses.get(cell);
    if (known) known.push(node);
    else accesses.set(cell, [node]);
  }
  let changed = false;
  for (const [{ definition, uses }, nodes] of accesses) {
    if (definition?.tag !== "Primitive" || nodes.length !== uses) continue;
    if (definition.name !== "ref_new" && definition.name !== "forward_new") continue;
    definition.name = "variable_new";
    for (const node of nodes) node.name = replacements.get(node.name) ?? node.name;
    changed = true;
  }
  return changed;
}
