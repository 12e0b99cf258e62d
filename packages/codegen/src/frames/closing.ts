/** Makes each point a top-level function, whose frame holds the variables that it needs. */
import { bind, block, itemAt, lambda, primitive } from "../untyped/build.js";
import { cloneLambda } from "../untyped/clone.js";
import { boundVariables, forEachBlock, forEachExpression } from "../untyped/traverse.js";
import { forEachOperand, rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Lambda } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { boxVariables } from "./boxing.js";
import { goTo, type Point, type Target } from "./points.js";

/** A frame has this many fields. If they are too few, the last holds a record. */
const frameFields = 3;

/** The primitives that take a point's variables, with how many operands stand before those. */
const leadingOperands = new Map([
  ["frame_save", 1],
  ["frame_call", 2],
]);

/** Binds the labels that the point jumps to, each of which leads to another point. */
export function bindLabels(point: Point, targets: ReadonlyMap<Variable, Target>): void {
  const [jumped, bound] = [new Set<Variable>(), new Set<Variable>()];
  forEachExpression(point.body, (node) => {
    if (node.tag === "Jump") jumped.add(node.label);
    else if (node.tag === "Join" || node.tag === "Loop") bound.add(node.label);
  });
  for (const label of jumped) {
    const target = bound.has(label) ? undefined : targets.get(label);
    if (!target) continue;
    const [params, { body }] = [[...target.params], point];
    point.body = block({ tag: "Join", label, params, body, target: goTo(target.point, {}) });
  }
}

/** `part` is the top-level binding that the points come from. */
export function closePoints(points: readonly Point[], part: Block): Lambda[] {
  const live = findLiveVariables(points);
  boxVariables(part, new Set([...live.values()].flatMap((variables) => [...variables])));
  const fill = (node: Expression): void => {
    if (node.tag !== "Primitive" || node.args.length !== leadingOperands.get(node.name)) return;
    node.args.push(...(live.get(itemAt(node.args, node.args.length - 1)) ?? []));
  };
  for (const code of [part, ...points.map(({ body }) => body)]) forEachExpression(code, fill);
  const functions = points.map((point) => cloneLambda(functionOf(point, live.get(point.code))));
  for (const code of [part, ...functions.map(({ body }) => body)]) rewriteExpressions(code, pack);
  return functions;
}

/** A point needs what it mentions, and what the points after it need, unless it binds that. */
function findLiveVariables(points: readonly Point[]): Map<Atom, Set<Variable>> {
  const nodes = new Map<Atom, Node>(points.map((point) => [point.code, new Node(point)]));
  const waiting: [Node, Variable][] = [];
  for (const node of nodes.values()) {
    for (const variable of node.mentioned) {
      const next = nodes.get(variable);
      if (next) next.before.push(node);
      else if (!variable.isTopLevel) waiting.push([node, variable]);
    }
  }
  for (const [node, variable] of waiting) {
    if (node.bound.has(variable) || node.live.has(variable)) continue;
    node.live.add(variable);
    for (const earlier of node.before) waiting.push([earlier, variable]);
  }
  return new Map([...nodes].map(([code, { live }]) => [code, live]));
}

/** A point, in the graph of which leads to which. */
class Node {
  readonly mentioned = new Set<Variable>();
  readonly bound = new Set<Variable>();
  readonly before: Node[] = [];
  readonly live = new Set<Variable>();

  constructor({ result, body }: Point) {
    this.bound.add(result);
    forEachBlock(body, ({ bindings }) => {
      for (const variable of bindings.flatMap(variablesOf)) this.bound.add(variable);
    });
    forEachExpression(body, (node) => {
      forEachOperand(node, (atom) => atom.tag === "Variable" && this.mentioned.add(atom));
      if (node.tag === "Handle") this.bound.add(node.variable);
      if (node.tag !== "Join" && node.tag !== "Loop") return;
      for (const param of node.params) this.bound.add(param);
    });
  }
}

function variablesOf(binding: Binding): Variable[] {
  const functions = binding.tag === "Functions" ? binding.functions : [];
  return [...boundVariables(binding), ...functions.flatMap(({ params }) => params)];
}

function labelsFor(items: readonly unknown[]): string[] {
  return items.map((_, index) => String(index + 1));
}

function pack(node: Expression, before: Binding[]): Expression {
  if (node.tag !== "Primitive") return node;
  const last = (leadingOperands.get(node.name) ?? Infinity) + frameFields - 1;
  if (node.args.length <= last + 1) return node;
  const others = node.args.slice(last);
  const record = bind(before, { tag: "Record", labels: labelsFor(others), args: others });
  return primitive(node.name, [...node.args.slice(0, last), record]);
}

function functionOf({ code, result, body }: Point, live: Iterable<Variable> = []): Lambda {
  const variables = [...live];
  if (variables.length <= frameFields) return lambda(code, [result, ...variables], body);
  const subject = new Variable("saved");
  const others = variables.splice(frameFields - 1);
  const unpacking = labelsFor(others).map((label, index): Binding => ({
    tag: "Let",
    variable: itemAt(others, index),
    value: { tag: "Select", subject, label },
  }));
  const unpacked = block(body.result, [...unpacking, ...body.bindings]);
  return lambda(code, [result, ...variables, subject], unpacked);
}
