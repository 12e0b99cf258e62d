/**
 * A loop that builds a record for each turn, such as a fold's state, passes its fields instead.
 * The record is rebuilt inside, where it is then dead, or sinks to the loop's exit. This follows
 * the simplifier, whose definitions it reads.
 */
import type { Census } from "../analysis/census.js";
import { bind } from "../untyped/build.js";
import { rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Jump, Loop } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { definitionOf } from "./folding.js";
import { selectEarly, type Stage } from "./speculation.js";

const mostFields = 8;

/** For each parameter, its labels if it is to be flattened. */
type Plan = readonly (readonly string[] | undefined)[];

export function flattenLoopRecords(census: Census, program: Block, stage: Stage): boolean {
  if (census.loops.length === 0) return false;
  const loops = new Map(census.loops.map((loop) => [loop.label, { loop, jumps: [] as Jump[] }]));
  for (const jump of census.jumps) loops.get(jump.label)?.jumps.push(jump);
  const plans = new Map<Variable, Plan>();
  for (const [label, { loop, jumps }] of loops) {
    const plan = loop.params.map((param, index) => labelsOf(param, index, jumps));
    if (plan.some((labels) => labels)) plans.set(label, plan);
  }
  if (plans.size === 0) return false;
  rewriteExpressions(program, (node, before) => {
    if (node.tag !== "Loop" && node.tag !== "Jump") return node;
    const plan = plans.get(node.label);
    if (plan)
      node.args = node.args.flatMap((arg, index) => spread(arg, plan[index], before, stage));
    if (plan && node.tag === "Loop") rebuild(node, plan);
    return node;
  });
  return true;
}

function labelsOf(param: Variable, index: number, jumps: readonly Jump[]): Plan[number] {
  const passed = jumps.map(({ args }) => args[index]).filter((arg) => arg !== param);
  const records = passed.map(definitionOf).filter((value) => value?.tag === "Record");
  const [record] = records;
  const isFlat = record && records.length === passed.length && param.projections > 0;
  return isFlat && record.labels.length <= mostFields ? record.labels : undefined;
}

function spread(subject: Atom, labels: Plan[number], out: Binding[], stage: Stage): Atom[] {
  return labels?.map((label) => bind(out, selectEarly(stage, subject, label))) ?? [subject];
}

function rebuild(loop: Loop, plan: Plan): void {
  loop.params = loop.params.flatMap((variable, index) => {
    const labels = plan[index];
    if (!labels) return [variable];
    const fields = labels.map(() => new Variable());
    loop.body.bindings.unshift({
      tag: "Let",
      variable,
      value: { tag: "Record", labels, args: [...fields] },
    });
    return fields;
  });
}
