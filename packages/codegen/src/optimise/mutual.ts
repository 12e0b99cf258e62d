/**
 * Merges functions that tail-call one another in a cycle into one, whose first parameter says which
 * is meant. The old functions become wrappers; once they are inlined, the cycle is a plain loop.
 */
import type { Census } from "../analysis/census.js";
import { stronglyConnected } from "../analysis/components.js";
import { block, call, constant, copyOf, itemAt, lambda, unit } from "../untyped/build.js";
import { forEachLeaf } from "../untyped/traverse.js";
import type { Binding, Lambda, Switch } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** V8 would not optimise a larger function. Such a cycle is left to the trampoline. */
const largestMerge = 2000;

export function mergeMutualLoops({ groups }: Census): boolean {
  let changed = false;
  for (const { functions } of groups) {
    if (functions.length < 2) continue;
    const members = new Set(functions);
    for (const cycle of stronglyConnected(functions, (each) => tailCallees(each, members))) {
      const size = cycle.reduce((sum, { measure }) => sum + measure.size, 0);
      if (cycle.length === 1 || size > largestMerge) continue;
      functions.push(merge(cycle));
      changed = true;
    }
  }
  return changed;
}

function tailCallees({ body }: Lambda, members: ReadonlySet<Lambda>): Lambda[] {
  const callees: Lambda[] = [];
  forEachLeaf(body, ({ result }) => {
    const callee =
      result.tag === "Call" && result.callee.tag === "Variable" && result.callee.lambda;
    if (callee && members.has(callee)) callees.push(callee);
  });
  return callees;
}

function merge(cycle: readonly Lambda[]): Lambda {
  const names = cycle.slice(0, 2).map(({ variable }) => variable.name);
  const [merged, subject] = [new Variable(names.join("_")), new Variable("state")];
  const widest = cycle.reduce((left, right) =>
    right.params.length > left.params.length ? right : left,
  );
  const slots = widest.params.map(copyOf);
  const arms = cycle.map((member, key) => {
    const { params, body } = member;
    const aliases = params.map((variable, index): Binding => ({
      tag: "Let",
      variable,
      value: itemAt(slots, index),
    }));
    member.kind = "wrapper";
    member.params = params.map(copyOf);
    member.body = block(
      call(merged, [constant(key), ...slots.map((_, at) => member.params[at] ?? unit)]),
    );
    return { key, body: block(body.result, [...aliases, ...body.bindings]) };
  });
  const choice: Switch = { tag: "Switch", subject, layout: undefined, arms, fallback: undefined };
  return lambda(merged, [subject, ...slots], block(choice), "function", itemAt(cycle, 0).span);
}
