/**
 * A record that is built only to be passed to a loop or a join, such as a fold's state, passes its
 * fields instead. It is rebuilt on arrival, where it is then dead, or sinks to where it is needed.
 * This follows the simplifier, whose definitions it reads.
 */
import type { Census } from "../analysis/census.js";
import { Selections } from "../analysis/selections.js";
import { bind, itemAt } from "../untyped/build.js";
import { rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Join, Jump, Loop } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { definitionOf } from "./folding.js";
import { selectEarly, type Stage } from "./speculation.js";

const mostFields = 8;
const mostParams = 32;

type Labels = readonly string[];

/** For each parameter, its labels if it is to be flattened. */
type Plan = readonly (Labels | undefined)[];

export function flattenLoopRecords(census: Census, program: Block, stage: Stage): boolean {
  const plans = new Planner(census, stage).plans();
  if (plans.size === 0) return false;
  rewriteExpressions(program, (node, before) => {
    if (node.tag !== "Loop" && node.tag !== "Join" && node.tag !== "Jump") return node;
    const plan = plans.get(node.label);
    if (!plan) return node;
    if (node.tag !== "Join")
      node.args = node.args.flatMap((arg, index) => spread(arg, plan[index], before, stage));
    if (node.tag !== "Jump") rebuild(node, plan);
    return node;
  });
  return true;
}

function labelsOf(atom: Atom): Labels | undefined {
  const value = definitionOf(atom);
  return value?.tag === "Record" ? value.labels : undefined;
}

class Planner {
  private readonly selections: Selections;
  /** The jumps to each label to which some jump passes a new record. */
  private readonly jumps = new Map<Variable, Jump[]>();
  private readonly passedOn = new Set<Atom>();

  constructor(
    private readonly census: Census,
    private readonly stage: Stage,
  ) {
    this.selections = new Selections(census);
    for (const { label, args } of census.jumps) if (args.some(labelsOf)) this.jumps.set(label, []);
    if (this.jumps.size === 0) return;
    for (const jump of census.jumps) {
      this.jumps.get(jump.label)?.push(jump);
      for (const arg of jump.args) this.passedOn.add(arg);
    }
  }

  plans(): Map<Variable, Plan> {
    const plans = new Map<Variable, Plan>();
    for (const target of this.census.targets) {
      const jumps = this.jumps.get(target.label);
      if (!jumps || target.params.length > mostParams) continue;
      const plan = target.params.map((_, index) => {
        const labels = this.labelsFor(target, index, jumps);
        return labels && labels.length <= mostFields ? labels : undefined;
      });
      if (plan.some((labels) => labels)) plans.set(target.label, plan);
    }
    return plans;
  }

  private labelsFor(target: Loop | Join, index: number, jumps: readonly Jump[]): Plan[number] {
    const param = itemAt(target.params, index);
    const passed = jumps.map(({ args }) => itemAt(args, index)).filter((arg) => arg !== param);
    const labels = passed.map(labelsOf).find((each) => each);
    if (!labels) return undefined;
    const wholeUses = param.uses - param.projections - (jumps.length - passed.length);
    const selected = this.selections.from(param);
    if (wholeUses === 0 && selected.length > 0 && this.stage === "typed") return selected;
    if (selected.length === 0 && !this.passedOn.has(param)) return undefined;
    if (target.tag === "Loop" && this.stage !== "typed") passed.push(itemAt(target.args, index));
    // It may be built again, so each record must have been built for nothing else.
    const records = [...new Set(passed)];
    const uses = records.reduce((sum, each) => sum + (each.tag === "Variable" ? each.uses : 0), 0);
    const areAlike = records.every((each) => labelsOf(each)?.join() === labels.join());
    return areAlike && uses === passed.length ? labels : undefined;
  }
}

function spread(subject: Atom, labels: Plan[number], out: Binding[], stage: Stage): Atom[] {
  return labels?.map((label) => bind(out, selectEarly(stage, subject, label))) ?? [subject];
}

function rebuild(node: Loop | Join, plan: Plan): void {
  const { bindings } = node.tag === "Loop" ? node.body : node.target;
  node.params = node.params.flatMap((variable, index) => {
    const labels = plan[index];
    if (!labels) return [variable];
    const fields = labels.map(() => new Variable());
    bindings.unshift({ tag: "Let", variable, value: { tag: "Record", labels, args: [...fields] } });
    return fields;
  });
}
