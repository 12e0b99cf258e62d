/** What the simplifier knows about switches. */
import { boolLayout, isAtom, primitive, unit } from "../untyped/build.js";
import type { Atom, Binding, Block, Expression, Scalar, Switch } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { definitionOf } from "./folding.js";

export function branchFor({ arms, fallback }: Switch, key: Scalar): Block | undefined {
  for (const arm of arms) if (arm.key === key) return arm.body;
  return fallback;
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
export function sharpen(node: Switch): Switch {
  const condition = node.layout === boolLayout ? definitionOf(node.subject) : undefined;
  if (condition?.tag !== "Primitive") return node;
  const { name, args } = condition;
  const right = args[1];
  const isTest = name === "identical" && right?.tag === "Nullary";
  if (!isTest && name !== "bool_not") return node;
  const [subject, yes, no] = [args[0], branchFor(node, 1), branchFor(node, 0)];
  if (!subject || !yes || !no) return node;
  if (isTest) {
    const arms = [{ key: right.index, body: yes }];
    return { tag: "Switch", subject, layout: right.layout, arms, fallback: no };
  }
  const arms = [{ key: 1, body: no }];
  return sharpen({ tag: "Switch", subject, layout: boolLayout, arms, fallback: yes });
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
  const yes = truthOf(branchFor(node, 1));
  const no = truthOf(branchFor(node, 0));
  if (yes === 1 && no === 0) return node.subject;
  return yes === 0 && no === 1 ? primitive("bool_not", [node.subject]) : node;
}

function truthOf(branch: Block | undefined): number | undefined {
  const result = branch?.bindings.length === 0 ? branch.result : undefined;
  return result?.tag === "Nullary" && result.layout === boolLayout ? result.index : undefined;
}

export function leaves({ tag }: Expression): boolean {
  return tag === "Raise" || tag === "Jump";
}

export function onlyLiveBranch({ arms, fallback }: Switch): Block | undefined {
  let live = fallback && !leaves(fallback.result) ? fallback : undefined;
  for (const { body } of arms) {
    if (leaves(body.result)) continue;
    if (live) return undefined;
    live = body;
  }
  return live;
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
