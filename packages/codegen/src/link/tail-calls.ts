/**
 * Keeps tail calls in constant space. A chain of them can be long only if it goes round a cycle of
 * the call graph, so only calls on a cycle may be suspended, and only callers that can reach one of
 * those look for a suspended call. See the run time's `trampoline.ts`.
 */
import { along, type CallGraph, type Caller, type Edge } from "../analysis/call-graph.js";
import { componentNumbers, stronglyConnected } from "../analysis/components.js";

const isTail = (edge: Edge): boolean => edge.tail;
const isKnownTail = (edge: Edge): boolean => edge.tail && !!edge.call && !!edge.callee.lambda;

export function markTailCalls(graph: CallGraph): void {
  const cycles = componentNumbers(stronglyConnected(graph.callers, along(isTail)));
  const knownCycles = componentNumbers(stronglyConnected(graph.callers, along(isKnownTail)));
  const positions = new Map(graph.callers.map((caller, position) => [caller, position]));
  const same = (numbers: Map<Caller, number>, left: Caller, right: Caller): boolean =>
    numbers.get(left) === numbers.get(right);

  // A cycle through other chunks shows here as one through the outside.
  const suspending = new Set(graph.outside ? [graph.outside] : []);
  for (const caller of graph.callers) {
    for (const { call, tail, callee } of caller.edges) {
      if (!call || !tail || !same(cycles, caller, callee)) continue;
      // Every cycle has an unknown call, or else a known one that goes back in the program.
      const goesBack = (positions.get(callee) ?? 0) <= (positions.get(caller) ?? 0);
      if (callee.lambda && !(goesBack && same(knownCycles, caller, callee))) continue;
      call.mode = "suspend";
      suspending.add(caller);
    }
  }
  if (suspending.size === 0) return;

  const bouncing = graph.reaching(suspending, isTail);
  for (const { edges } of graph.callers) {
    for (const { call, tail, callee } of edges) {
      if (call && !tail && bouncing.has(callee)) call.mode = "settle";
    }
  }
}

/** The frames that a cycle of tail calls may hold before it is suspended. */
const framesPerCycle = 150;

/** How many calls can be under way at once, at most. */
export function boundDepth(graph: CallGraph): number {
  const depths = new Map<Caller, number>();
  let deepest = 0;
  for (const component of stronglyConnected(
    graph.callers,
    along(() => true),
  )) {
    let own = 1;
    let below = 0;
    for (const { tail, callee } of component.flatMap(({ edges }) => edges)) {
      const depth = depths.get(callee);
      if (depth !== undefined) below = Math.max(below, depth);
      else if (tail) own = framesPerCycle * component.length;
      else return Infinity;
    }
    for (const caller of component) depths.set(caller, own + below);
    deepest = Math.max(deepest, own + below);
  }
  return deepest;
}
