/** A record or constructed value whose parts never change is made once, at the top level. */
import { noteTopLevel, type Census } from "../analysis/census.js";
import { boundVariables, forEachBlock, forEachBlockOf } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Let } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

export function hoistConstants(_: Census, program: Block): boolean {
  const { length } = program.bindings;
  const fixed = new Set<Atom>();
  const isConstant = (value: Expression): boolean =>
    (value.tag === "Record" || value.tag === "Construct") &&
    value.args.every((arg) => arg.tag !== "Variable" || fixed.has(arg));
  const out: Binding[] = [];
  const hoist = (variable: Variable, value: Expression): Variable => {
    fixed.add(variable);
    noteTopLevel(variable);
    out.push({ tag: "Let", variable, value });
    return variable;
  };
  const namesConstant = (binding: Binding): binding is Let =>
    binding.tag === "Let" && isConstant(binding.value);
  const visit = (each: Block): void => {
    if (each.bindings.some(namesConstant)) {
      each.bindings = each.bindings.filter(
        (binding) => !namesConstant(binding) || !hoist(binding.variable, binding.value),
      );
    }
    if (isConstant(each.result)) each.result = hoist(new Variable(), each.result);
  };
  for (const binding of program.bindings) {
    if (binding.tag === "Functions") forEachBlockOf(binding, (body) => forEachBlock(body, visit));
    out.push(binding);
    for (const variable of boundVariables(binding)) fixed.add(variable);
  }
  program.bindings = out;
  return out.length > length;
}
