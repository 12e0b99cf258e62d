/**
 * Uncurries and untuples. A function is split into a worker, which takes all the parts at once, and
 * a wrapper with the old convention. The simplifier inlines the wrapper into every known call.
 */
import { bind, block, call, copyOf, itemAt, lambda, unit } from "../untyped/build.js";
import { compareLabels } from "../untyped/layouts.js";
import { forEachBlock, rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Lambda } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

const mostFields = 12;
const mostCurriedParams = 16;

/** For a parameter that is only taken apart, the parameters that stand for its fields. */
type Fields = Map<string, Variable>;

export function raiseArity(program: Block): boolean {
  let changed = false;
  const selected = findSelections(program);
  const flattened = new Map<Atom, Fields>();
  forEachBlock(program, ({ bindings }) => {
    for (const binding of bindings) {
      if (binding.tag !== "Functions") continue;
      const { functions } = binding;
      binding.functions = functions.flatMap((each) => split(each, selected, flattened));
      changed ||= binding.functions.length > functions.length;
    }
  });
  if (flattened.size === 0) return changed;
  rewriteExpressions(program, (node) =>
    node.tag === "Select" ? (flattened.get(node.subject)?.get(node.label) ?? node) : node,
  );
  return true;
}

/** The labels that are selected from each variable that is used in no other way. */
function findSelections(program: Block): Map<Atom, Map<string, string>> {
  const selected = new Map<Atom, Map<string, string>>();
  const note = (node: Expression, name: string): void => {
    if (node.tag !== "Select" || node.subject.tag !== "Variable") return;
    if (node.subject.uses !== node.subject.projections) return;
    const labels = selected.get(node.subject) ?? new Map<string, string>();
    selected.set(node.subject, labels.set(node.label, labels.get(node.label) || name));
  };
  forEachBlock(program, ({ bindings, result }) => {
    for (const binding of bindings)
      if (binding.tag === "Let") note(binding.value, binding.variable.name);
    note(result, "");
  });
  return selected;
}

/** The function that `outer` does nothing but return. It may first take its arguments apart. */
function returnedBy(outer: Lambda): Lambda | undefined {
  const { bindings, result } = outer.body;
  const last = bindings.at(-1);
  const [inner, other] = last?.tag === "Functions" ? last.functions : [];
  if (!inner || other || inner.variable !== result || inner.variable.uses !== 1) return undefined;
  const selects = (binding: Binding): boolean =>
    binding === last || (binding.tag === "Let" && binding.value.tag === "Select");
  return inner.kind === "function" && bindings.every(selects) ? inner : undefined;
}

function split(
  outer: Lambda,
  selected: ReadonlyMap<Atom, ReadonlyMap<string, string>>,
  flattened: Map<Atom, Fields>,
): Lambda[] {
  if (outer.kind !== "function" || outer.variable.calls === 0) return [outer];
  const chain = [outer];
  let innermost = outer;
  for (
    let next = returnedBy(outer);
    next && chain.length < mostCurriedParams;
    next = returnedBy(next)
  ) {
    chain.push((innermost = next));
  }
  const params = chain.flatMap((each) => each.params);
  for (const param of params) {
    const names = selected.get(param);
    if (!names || names.size > mostFields) continue;
    const labels = [...names.keys()].sort(compareLabels);
    flattened.set(param, new Map(labels.map((label) => [label, new Variable(names.get(label))])));
  }
  if (chain.length === 1 && !params.some((param) => flattened.has(param))) return [outer];

  const selections = chain.slice(0, -1).flatMap(({ body }) => body.bindings.slice(0, -1));
  const worker = lambda(
    copyOf(outer.variable),
    params.flatMap((param) => [...(flattened.get(param)?.values() ?? [param])]),
    block(innermost.body.result, [...selections, ...innermost.body.bindings]),
    "function",
    outer.span,
  );
  return [wrap(chain, worker.variable, flattened), worker];
}

function wrap(
  chain: readonly Lambda[],
  worker: Variable,
  flattened: ReadonlyMap<Atom, Fields>,
): Lambda {
  const bindings: Binding[] = [];
  const args: Atom[] = [];
  const wrappers = chain.map(({ variable, params, span }) => {
    const copies = params.map((param) => {
      const subject = copyOf(param);
      const fields = flattened.get(param);
      if (!fields) args.push(subject);
      for (const label of fields?.keys() ?? [])
        args.push(bind(bindings, { tag: "Select", subject, label }));
      return subject;
    });
    return lambda(variable, copies, block(unit), "wrapper", span);
  });
  wrappers.forEach((wrapper, index) => {
    const inner = wrappers[index + 1];
    wrapper.body = inner
      ? block(inner.variable, [{ tag: "Functions", functions: [inner] }])
      : block(call(worker, args), bindings);
  });
  return itemAt(wrappers, 0);
}
