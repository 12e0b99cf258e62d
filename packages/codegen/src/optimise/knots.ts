/**
 * Ties the knots of recursive modules that were proved safe. A read of a member becomes a use of
 * the very variable, and the bindings are reordered so that functions which call one another form
 * one group (Waddell, Sarkar and Dybvig, "Fixing Letrec"). From then on they are like any others.
 * Only a value that is no function, and is mentioned before it is made, is still read from a cell.
 *
 * This follows the simplifier, whose definitions it reads.
 */
import type { Census } from "../analysis/census.js";
import { stronglyConnected } from "../analysis/components.js";
import { bind, block, copyOf, itemAt, primitive, unit } from "../untyped/build.js";
import { boundVariables, forEachBlock, forEachExpression } from "../untyped/traverse.js";
import { forEachOperand, replaceOperands, rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Variable } from "../untyped/tree.js";
import { definitionOf } from "./folding.js";

export function tieKnots({ primitives }: Census, program: Block): boolean {
  if (!primitives.some(({ name }) => name === "forward_new")) return false;
  const contents = new Map<Atom, Atom>();
  const knotted: Block[] = [];
  forEachBlock(program, (each) => {
    if (!each.bindings.some(makesCell)) return;
    const made = new Set<Atom>();
    const rest = each.bindings.filter((binding) => {
      if (binding.tag !== "Let" || binding.value.tag !== "Primitive") return true;
      const { name, args } = binding.value;
      if (name === "forward_new") made.add(binding.variable);
      if (name !== "forward_define" || !made.has(itemAt(args, 0))) return true;
      contents.set(itemAt(args, 0), itemAt(args, 1));
      return false;
    });
    if (rest.length < each.bindings.length) knotted.push(each);
    each.bindings = rest;
  });
  if (knotted.length === 0) return false;
  resolveReads(program, contents);
  for (const each of knotted.toReversed()) each.bindings = reorder(each.bindings);
  return true;
}

function makesCell(binding: Binding): boolean {
  return (
    binding.tag === "Let" &&
    binding.value.tag === "Primitive" &&
    binding.value.name === "forward_new"
  );
}

function resolveReads(program: Block, contents: ReadonlyMap<Atom, Atom>): void {
  const structures = new Map<Atom, ReadonlyMap<string, Atom>>();
  const componentsOf = (structure: Atom): ReadonlyMap<string, Atom> | undefined => {
    const known = definitionOf(structure);
    if (known?.tag === "Record" && !structures.has(structure)) {
      structures.set(
        structure,
        new Map(known.labels.map((label, at) => [label, itemAt(known.args, at)])),
      );
    }
    return structures.get(structure);
  };
  const fetched = new Map<Atom, ReadonlyMap<string, Atom>>();
  const readBy = (node: Expression): Atom | undefined => {
    if (node.tag === "Select") return fetched.get(node.subject)?.get(node.label);
    const isFetch = node.tag === "Primitive" && node.name === "forward_fetch";
    return isFetch ? contents.get(itemAt(node.args, 0)) : undefined;
  };
  const resolve = (node: Expression, variable?: Variable): Expression => {
    const structure = readBy(node);
    const components = structure && componentsOf(structure);
    if (!variable || !components) return structure ?? node;
    fetched.set(variable, components);
    return variable.uses === variable.projections ? unit : structure;
  };
  forEachBlock(program, (each) => {
    for (const binding of each.bindings) {
      if (binding.tag === "Let") binding.value = resolve(binding.value, binding.variable);
    }
    each.result = resolve(each.result);
  });
}

/** Whether the binding may run at any time after those that it mentions. */
function floats(binding: Binding): boolean {
  if (binding.tag !== "Let") return true;
  const { value } = binding;
  if (value.tag === "Primitive") return ["tag_new", "ref_new", "forward_new"].includes(value.name);
  return ["Record", "Construct", "Sequence", "Constant", "Variable"].includes(value.tag);
}

function mentionedBy(binding: Binding, owners: ReadonlyMap<Atom, Binding>): Binding[] {
  const mentioned = new Set<Binding>();
  forEachExpression(block(unit, [binding]), (node) =>
    forEachOperand(node, (atom) => {
      const owner = owners.get(atom);
      if (owner) mentioned.add(owner);
    }),
  );
  return [...mentioned];
}

/** Puts each binding after those that it mentions, and keeps the order of effects. */
export function reorder(bindings: readonly Binding[]): Binding[] {
  const owners = new Map<Atom, Binding>();
  for (const binding of bindings)
    for (const each of boundVariables(binding)) owners.set(each, binding);
  const needs = new Map(bindings.map((binding) => [binding, mentionedBy(binding, owners)]));
  const fixed = bindings.filter((binding) => !floats(binding));
  const previous = new Map(fixed.map((binding, index) => [binding, fixed.slice(index - 1, index)]));
  const positions = new Map(bindings.map((binding, position) => [binding, position]));
  const components = stronglyConnected(bindings, (binding) => [
    ...(previous.get(binding) ?? []),
    ...(needs.get(binding) ?? []),
  ]);
  return components.flatMap((component) => {
    component.sort((left, right) => (positions.get(left) ?? 0) - (positions.get(right) ?? 0));
    return untangle(component, needs);
  });
}

/** Orders bindings that need one another: cells, then the functions, then the rest. */
function untangle(
  component: Binding[],
  needs: ReadonlyMap<Binding, readonly Binding[]>,
): Binding[] {
  const functions = component.flatMap((each) => (each.tag === "Functions" ? each.functions : []));
  const values = component.filter((each) => each.tag === "Let");
  const group: Binding[] = functions.length > 0 ? [{ tag: "Functions", functions }] : [];
  const later = new Set<Binding>(values);
  const cells = new Map<Atom, Variable>();
  for (const binding of [...component.filter((each) => each.tag === "Functions"), ...values]) {
    for (const need of needs.get(binding) ?? []) {
      if (need.tag === "Let" && later.has(need)) cells.set(need.variable, copyOf(need.variable));
    }
    later.delete(binding);
  }
  const tangle = block(unit, [...group, ...values]);
  if (cells.size === 0) return tangle.bindings;

  rewriteExpressions(tangle, (node, before) =>
    replaceOperands(node, (atom) => {
      const cell = cells.get(atom);
      return cell ? bind(before, primitive("forward_fetch", [cell])) : atom;
    }),
  );
  const out: Binding[] = [];
  for (const variable of cells.values())
    out.push({ tag: "Let", variable, value: primitive("forward_new", []) });
  for (const binding of tangle.bindings) {
    out.push(binding);
    const cell = binding.tag === "Let" && cells.get(binding.variable);
    if (cell) bind(out, primitive("forward_define", [cell, binding.variable]));
  }
  return out;
}
