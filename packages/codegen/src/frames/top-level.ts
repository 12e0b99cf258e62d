/** Makes the top level fit to be a generator. See the run time's `top-level.ts`. */
import { bind, block, call, conditional, isAtom, lambda, primitive } from "../untyped/build.js";
import { effectOf } from "../untyped/operations.js";
import { boundVariables, forEachOwnExpression, hasBranches } from "../untyped/traverse.js";
import type { Binding, Block, Expression } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { boxVariables } from "./boxing.js";
import { mayUnwind } from "./plan.js";

/** Moves into a function each expression that has branches and might unwind. */
export function straightenTopLevel(program: Block): void {
  if (!isAtom(program.result)) program.result = bind(program.bindings, program.result);
  program.bindings = program.bindings.flatMap((binding): Binding[] => {
    if (binding.tag !== "Let" || !hasBranches(binding.value)) return [binding];
    const body = block(binding.value);
    let isCalling = false;
    forEachOwnExpression(body, (node) => (isCalling ||= node.tag === "Call" || mayUnwind(node)));
    if (!isCalling) return [binding];
    const declaration = lambda(new Variable("declaration"), [], body);
    return [
      { tag: "Functions", functions: [declaration] },
      { ...binding, value: call(declaration.variable, []) },
    ];
  });
}

/** The generator yields at each site that unwinds. With `logs`, it can also be run again. */
export function yieldAtSites(program: Block, sites: ReadonlySet<Expression>, logs: boolean): void {
  if (!program.bindings.some((each) => each.tag === "Let" && sites.has(each.value))) return;
  if (logs) boxVariables(program, new Set(program.bindings.flatMap(boundVariables)));
  program.bindings = program.bindings.flatMap((binding): Binding[] => {
    if (binding.tag !== "Let") return [binding];
    const { variable, value } = binding;
    const code = block(value);
    if (sites.has(value)) code.result = primitive("topLevel_wait", [bind(code.bindings, value)]);
    if (!logs || isRepeatable(value)) {
      return [...code.bindings, { tag: "Let", variable, value: code.result }];
    }
    code.result = primitive("topLevel_note", [bind(code.bindings, code.result)]);
    const out: Binding[] = [];
    const isReplaying = bind(out, primitive("topLevel_isReplaying", []));
    const choice = conditional(isReplaying, block(primitive("topLevel_recall", [])), code);
    return [...out, { tag: "Let", variable, value: choice }];
  });
}

/** Whether evaluating it again would give a value that nothing can tell from the first. */
function isRepeatable(node: Expression): boolean {
  if (node.tag === "Primitive") return effectOf(node.name) === "none";
  return node.tag !== "Call" && !hasBranches(node);
}
