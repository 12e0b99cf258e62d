/**
 * Case of case. Where branches build a value that is at once taken apart, each jumps straight to
 * the code for it, with the parts as arguments. The value is never allocated.
 */
import type { Census } from "../analysis/census.js";
import { Selections } from "../analysis/selections.js";
import { arityOf, bind, block, boolLayout, isAtom, itemAt, jump, unit } from "../untyped/build.js";
import { forEachBlock, forEachBranch, hasBranches } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Layout, Switch } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { definitionOf } from "./folding.js";
import { selectEarly, type Stage } from "./speculation.js";
import { leaves, onlyLiveBranch } from "./switches.js";

const mostFields = 12;

/** Where the branches that make one constructor go. */
interface Target {
  readonly label: Variable;
  readonly params: Variable[];
  readonly target: Block;
}

export function threadJumps(census: Census, program: Block, stage: Stage): boolean {
  const threader = new Threader(new Selections(census), stage);
  forEachBlock(program, (each) => threader.block(each, each === program));
  return threader.parts.size > 0;
}

/** The blocks whose result can be the expression's value. */
function valueLeaves(expression: Expression, found: Block[] = []): Block[] {
  forEachBranch(expression, (branch) => {
    if (hasBranches(branch.result)) valueLeaves(branch.result, found);
    else if (!leaves(branch.result)) found.push(branch);
  });
  return found;
}

/** Whether it will be written with `&&` and `||`, which is as quick and easier to read. */
function isPlainCondition(expression: Expression): boolean {
  if (!hasBranches(expression)) return !leaves(expression);
  let plain = expression.tag === "Switch" && expression.arms.length <= 2;
  const isNested = (binding: Binding): boolean =>
    binding.tag === "Let" &&
    binding.variable.uses === 1 &&
    (binding.variable.name === "" ||
      binding.value.tag === "Field" ||
      binding.value.tag === "Select") &&
    isPlainCondition(binding.value);
  forEachBranch(expression, ({ bindings, result }) => {
    plain &&= bindings.every(isNested) && isPlainCondition(result);
  });
  return plain;
}

function mayThread(variable: Variable, value: Expression, user: Switch): boolean {
  if (user.subject !== variable || variable.uses !== variable.projections + 1) return false;
  if (user.arms.length > mostFields) return false;
  if (user.layout === boolLayout && isPlainCondition(value)) return false;
  return valueLeaves(value).some(
    ({ result }) => result.tag === "Nullary" || result.tag === "Construct",
  );
}

function isRecord(value: Expression): boolean {
  return (isAtom(value) ? definitionOf(value) : value)?.tag === "Record";
}

function hasBranchingValue(binding: Binding): boolean {
  return binding.tag === "Let" && hasBranches(binding.value);
}

class Threader {
  /** What stands for each part of a value that is no longer built. */
  readonly parts = new Map<Atom, ReadonlyMap<string, Variable>>();

  constructor(
    private readonly selections: Selections,
    private readonly stage: Stage,
  ) {}

  block(whole: Block, topLevel: boolean): void {
    const { bindings } = whole;
    if (this.parts.size === 0 && !bindings.some(hasBranchingValue)) return;
    let result = whole.result;
    // What follows a value that is threaded moves into a branch, which becomes the current block.
    let current = whole;
    current.bindings = [];
    bindings.forEach((binding, index) => {
      if (binding.tag === "Let") binding.value = this.replacePart(binding.value);
      if (binding.tag !== "Let" || !hasBranches(binding.value))
        return void current.bindings.push(binding);
      const { variable, value } = binding;
      const next = bindings[index + 1];
      const user = next ? next.tag === "Let" && next.value : result;
      if (user && user.tag === "Switch" && user.layout && mayThread(variable, value, user)) {
        // The code after a check reads the value's fields, so it goes back into the branch.
        const passed = next && onlyLiveBranch(user);
        if (passed && topLevel) return void current.bindings.push(binding);
        const threaded = this.throughSwitch(variable, value, user, user.layout);
        if (next?.tag === "Let") next.value = passed ? passed.result : threaded;
        else result = threaded;
        if (!passed) return;
        current.result = threaded;
        current = passed;
        return;
      }
      const record = topLevel ? undefined : this.throughRecord(variable, value);
      if (!record) return void current.bindings.push(binding);
      const target = block(unit);
      current.result = { tag: "Join", ...record, body: block(value), target };
      current = target;
    });
    current.result = this.replacePart(result);
  }

  private replacePart(node: Expression): Expression {
    if (node.tag === "Select") return this.parts.get(node.subject)?.get(node.label) ?? node;
    if (node.tag !== "Field") return node;
    return this.parts.get(node.subject)?.get(`${node.index} ${node.position}`) ?? node;
  }

  private throughRecord(variable: Variable, value: Expression): Omit<Target, "target"> | undefined {
    if (variable.uses === 0 || variable.uses !== variable.projections) return undefined;
    const found = valueLeaves(value);
    if (!found.some(({ result }) => isRecord(result))) return undefined;
    const labels = this.selections.from(variable);
    if (labels.length === 0 || labels.length > mostFields) return undefined;
    const label = new Variable("joined");
    for (const leaf of found) {
      const subject = bind(leaf.bindings, leaf.result);
      const args = labels.map((each) =>
        bind(leaf.bindings, selectEarly(this.stage, subject, each)),
      );
      leaf.result = jump(label, args);
    }
    const parts = new Map(labels.map((each) => [each, new Variable()]));
    this.parts.set(variable, parts);
    return { label, params: [...parts.values()] };
  }

  private throughSwitch(
    variable: Variable,
    value: Expression,
    user: Switch,
    layout: Layout,
  ): Expression {
    const found = valueLeaves(value);
    const { targets, fallback } = this.targetsOf(variable, user, layout);
    const dispatch = dispatcher(layout, targets, fallback);
    for (const leaf of found) {
      const { result } = leaf;
      const isConstructed = result.tag === "Nullary" || result.tag === "Construct";
      // An arm of `apply` that cannot be taken here may give a value of another type.
      const known = isConstructed && result.layout === layout ? result : undefined;
      const target = known && (targets.get(known.index) ?? fallback);
      const args = known?.tag === "Construct" && target !== fallback ? known.args : [];
      leaf.result = target
        ? jump(target.label, args)
        : jump(dispatch.label, [bind(leaf.bindings, result)]);
    }
    const joins = [...targets.values(), ...(fallback ? [fallback] : [])];
    if (leafJumpsTo(found, dispatch.label)) joins.unshift(dispatch);
    return joins.reduce<Expression>(
      (body, join) => ({ tag: "Join", ...join, body: block(body) }),
      value,
    );
  }

  private targetsOf(
    variable: Variable,
    user: Switch,
    layout: Layout,
  ): { targets: Map<number, Target>; fallback: Target | undefined } {
    const parts = new Map<string, Variable>();
    this.parts.set(variable, parts);
    const targets = new Map<number, Target>();
    for (const { key, body } of user.arms) {
      const index = Number(key);
      const params = Array.from({ length: arityOf(layout, index) }, () => new Variable());
      params.forEach((param, position) => parts.set(`${index} ${position}`, param));
      targets.set(index, {
        label: new Variable(`if_${itemAt(layout, index).name}`),
        params,
        target: body,
      });
    }
    const fallback = user.fallback && {
      label: new Variable("otherwise"),
      params: [],
      target: user.fallback,
    };
    return { targets, fallback };
  }
}

function leafJumpsTo(found: readonly Block[], label: Variable): boolean {
  return found.some(({ result }) => result.tag === "Jump" && result.label === label);
}

/** Where the branches go whose constructor is not known. */
function dispatcher(
  layout: Layout,
  targets: ReadonlyMap<number, Target>,
  otherwise: Target | undefined,
): Target {
  const subject = new Variable();
  const arms = [...targets].map(([index, { label, params }]) => {
    const bindings: Binding[] = [];
    const args = params.map((_, position) =>
      bind(bindings, { tag: "Field", subject, layout, index, position }),
    );
    return { key: index, body: block(jump(label, args), bindings) };
  });
  const fallback = otherwise && block(jump(otherwise.label, []));
  const target = block({ tag: "Switch", subject, layout, arms, fallback });
  return { label: new Variable("dispatch"), params: [subject], target };
}
