/** What the simplifier knows about switches. */
import { boolLayout, isAtom, primitive, unit } from "../untyped/build.js";
import type { Atom, Binding, Block, Expression, Scalar, Switch } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { definitionOf } from "./folding.js";

export function branchFor({ arms, fallback }: Switch, key: Scalar): Block | undefined {
  return arms.find((arm) => arm.key === key)?.body ?? fallback;
}

/** The key that the atom has wherever it is in scope, in a list, or else an empty list. */
export function knownKey(atom: Atom): [Scalar] | [] {
  const known = definitionOf(atom);
  if (known?.tag === "Nullary" || known?.tag === "Construct") return [known.index];
  return known?.tag === "Constant" ? [known.value] : [];
}

/**
 * Looks through a condition that is a negation, or a comparison with a constructor. The subject is
 * simplified already; the branches are not.
 */
export function sharpen(node: Switch, subject: Atom): Switch {
  const condition = definitionOf(subject);
  if (node.layout === boolLayout && condition?.tag === "Primitive") {
    const [left, right] = condition.args;
    const [yes, no] = [branchFor(node, 1), branchFor(node, 0)];
    if (left && yes && no && condition.name === "bool_not") {
      return sharpen({ ...node, arms: [{ key: 1, body: no }], fallback: yes }, left);
    }
    if (left && yes && no && condition.name === "identical" && right?.tag === "Nullary") {
      const arms = [{ key: right.index, body: yes }];
      return { tag: "Switch", subject: left, layout: right.layout, arms, fallback: no };
    }
  }
  return { tag: "Switch", subject, layout: node.layout, arms: node.arms, fallback: node.fallback };
}

/** Makes an arm of a fallback that stands for one constructor, whose fields may then be read. */
export function spellOut(node: Switch): Switch {
  const { layout, arms, fallback } = node;
  if (!fallback || layout?.length !== arms.length + 1) return node;
  const allKeys = (arms.length * layout.length) / 2;
  const key = arms.reduce((rest, arm) => rest - Number(arm.key), allKeys);
  node.arms = [...arms, { key, body: fallback }];
  node.fallback = undefined;
  return node;
}

/** A condition that only chooses between `true` and `false` needs no switch. */
export function collapse(node: Switch): Expression {
  if (node.layout !== boolLayout) return node;
  const [yes, no] = [branchFor(node, 1), branchFor(node, 0)].map((branch) => {
    const result = branch?.bindings.length === 0 ? branch.result : undefined;
    return result?.tag === "Nullary" && result.layout === boolLayout ? result.index : undefined;
  });
  if (yes === 1 && no === 0) return node.subject;
  return yes === 0 && no === 1 ? primitive("bool_not", [node.subject]) : node;
}

export function leaves({ tag }: Expression): boolean {
  return tag === "Raise" || tag === "Jump";
}

export function onlyLiveBranch({ arms, fallback }: Switch): Block | undefined {
  const branches = [...arms.map(({ body }) => body), fallback];
  const [live, other] = branches.filter((branch) => branch && !leaves(branch.result));
  return other ? undefined : live;
}

/**
 * A switch of which only one branch comes back is just a check. This emits the check and then that
 * branch's bindings, so that what follows knows the value.
 */
export function hoistCheck(value: Expression, out: Binding[]): Expression {
  while (value.tag === "Switch") {
    const live = onlyLiveBranch(value);
    if (!live) break;
    out.push({ tag: "Let", variable: new Variable(), value });
    for (const binding of live.bindings) out.push(binding);
    value = live.result;
    live.bindings = [];
    live.result = unit;
  }
  return value;
}

/** Whether a join's target is no larger than a jump to it. */
export function isTrivial({ bindings, result }: Block): boolean {
  const isRead = result.tag === "Primitive" && result.name === "variable_get";
  return bindings.length === 0 && (isAtom(result) || leaves(result) || isRead);
}
