/** The last pass, for a program that needs its frames on the heap: see docs/architecture.md. */
import { primitives } from "@knotml/core";
import type { CallGraph } from "../analysis/call-graph.js";
import { takeCensus } from "../analysis/census.js";
import { bind, boolean, primitive } from "../untyped/build.js";
import { takesFunction } from "../untyped/operations.js";
import { changeEachPart } from "../untyped/parts.js";
import { boundVariables, lambdasIn, rewriteExpressions } from "../untyped/traverse.js";
import type { Binding, Block, Expression, Lambda } from "../untyped/tree.js";
import { bundleVariables } from "./bundling.js";
import { bindLabels, closePoints } from "./closing.js";
import type { Control } from "./control.js";
import { Plan } from "./plan.js";
import { Division, type Point } from "./points.js";
import { countRoom, countTopLevelRoom, readRoom } from "./room.js";
import { yieldAtSites } from "./top-level.js";

/** If the program captures, its top level must have been straightened before `graph` was made. */
export function moveFrames(graph: CallGraph, control: Control, countsRoom: boolean): void {
  const { program } = graph;
  const plan = new Plan(graph, { captures: control.captures, countsRoom });
  // Points are copied, and a copy must not rename what it shares with the original.
  for (const variable of program.bindings.flatMap(boundVariables)) variable.replacement = undefined;
  changeEachPart(program, (part) => divideFunctions(part, plan));
  countTopLevelRoom(program, plan);
  if (control.captures) yieldAtSites(program, plan.sites, control.reenters);
  rewriteExpressions(program, markEntry);
  takeCensus(program, true);
}

function divideFunctions(part: Block, plan: Plan): void {
  const points = lambdasIn(part).flatMap((lambda) => divide(lambda, plan));
  if (points.length === 0) return;
  const functions = closePoints(points, part);
  const [binding] = part.bindings;
  if (binding?.tag === "Functions") binding.functions = [...binding.functions, ...functions];
  else part.bindings.unshift({ tag: "Functions", functions });
}

function divide(lambda: Lambda, plan: Plan): Point[] {
  const room = countRoom(lambda, plan);
  bundleVariables(lambda.body, plan.sites);
  const { points, targets } = new Division(lambda.variable.name || "fn", lambda.body, plan.sites);
  for (const point of points) {
    bindLabels(point, targets);
    if (room) point.body.bindings.unshift(readRoom(room));
  }
  return points;
}

/** A function that the run time calls needs something under it to run its frames. */
function markEntry(node: Expression, before: Binding[]): Expression {
  if (node.tag !== "Primitive" || !takesFunction(node.name)) return node;
  // These run it on the program's own stack.
  if (node.name.startsWith("stack_")) return node;
  const mayWait = boolean(node.name === "js_function");
  const parameters = primitives.get(node.name)?.parameters;
  node.args = node.args.map((arg, index) =>
    parameters?.[index]?.tag === "Arrow"
      ? bind(before, primitive("frame_entry", [arg, mayWait]))
      : arg,
  );
  return node;
}
