/**
 * Uncurries and untuples. A function is split into a worker, which takes all the parts at once, and
 * a wrapper with the old convention. The simplifier inlines the wrapper into every known call.
 */
import type { Census } from "../analysis/census.js";
import { Selections } from "../analysis/selections.js";
import { bind, block, call, copyOf, itemAt, lambda, unit } from "../untyped/build.js";
import type { Atom, Binding, Block, Lambda } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { selectEarly, type Stage } from "./speculation.js";

const mostFields = 12;
const mostCurriedParams = 16;

/** For a parameter that is only taken apart, the parameters that stand for its fields. */
type Fields = Map<string, Variable>;

export function raiseArity(census: Census, _: Block, stage: Stage): boolean {
  let changed = false;
  const selected = new Selections(census);
  for (const group of census.groups) {
    const { functions } = group;
    group.functions = functions.flatMap((each) => split(each, selected, stage));
    changed ||= group.functions.length > functions.length;
  }
  return changed;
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

function split(outer: Lambda, selected: Selections, stage: Stage): Lambda[] {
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
  const flattened = new Map<Variable, Fields>();
  for (const param of params) {
    const labels = param.uses === param.projections ? selected.from(param) : [];
    if (labels.length === 0 || labels.length > mostFields) continue;
    flattened.set(param, new Map(labels.map((label) => [label, new Variable()])));
  }
  if (chain.length === 1 && flattened.size === 0) return [outer];

  const records = [...flattened].map(([param, fields]) => rebuild(param, fields));
  const selections = chain.slice(0, -1).flatMap(({ body }) => body.bindings.slice(0, -1));
  const worker = lambda(
    copyOf(outer.variable),
    params.flatMap((param) => [...(flattened.get(param)?.values() ?? [param])]),
    block(innermost.body.result, [...records, ...selections, ...innermost.body.bindings]),
    "function",
    outer.span,
  );
  return [wrap(chain, worker.variable, flattened, stage), worker];
}

/** The worker starts by making the record again, and the simplifier sees through that. */
function rebuild(variable: Variable, fields: Fields): Binding {
  const [labels, args] = [[...fields.keys()], [...fields.values()]];
  return { tag: "Let", variable, value: { tag: "Record", labels, args } };
}

function wrap(
  chain: readonly Lambda[],
  worker: Variable,
  flattened: ReadonlyMap<Atom, Fields>,
  stage: Stage,
): Lambda {
  const bindings: Binding[] = [];
  const args: Atom[] = [];
  const wrappers = chain.map(({ variable, params, span }) => {
    const copies = params.map((param) => {
      const subject = copyOf(param);
      const fields = flattened.get(param);
      if (!fields) args.push(subject);
      for (const label of fields?.keys() ?? [])
        args.push(bind(bindings, selectEarly(stage, subject, label)));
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
