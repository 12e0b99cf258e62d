/** Which calls may return `Unwinding`, and what their callers do about it. */
import type { CallGraph, Caller, Edge } from "../analysis/call-graph.js";
import { forEachOwnExpression } from "../untyped/traverse.js";
import type { Expression, Lambda } from "../untyped/tree.js";
import { capturingPrimitives } from "./control.js";
import { interruptCheck } from "./interrupts.js";

export interface Needs {
  readonly captures: boolean;
  /** JavaScript's stack is too small for the program's recursion. */
  readonly countsRoom: boolean;
}

export class Plan {
  /** The calls and primitives, not in tail position, after which a frame may have to be saved. */
  readonly sites = new Set<Expression>();
  /**
   * The calls that enter a recursion from outside. Only so many of them can be under way, so each
   * caller may stay on JavaScript's stack, and run the frames above it to their end.
   */
  readonly finished = new Set<Expression>();
  /** The calls that are told how much room is left. */
  readonly descents = new Set<Expression>();
  /** The functions that make sure of room before they start. */
  readonly guarded = new Set<Lambda>();

  constructor(
    private readonly graph: CallGraph,
    { captures, countsRoom }: Needs,
  ) {
    const capturing = captures ? this.planCaptures() : new Set<Caller>();
    if (countsRoom) this.planDepth(capturing);
  }

  private planCaptures(): ReadonlySet<Caller> {
    const { graph } = this;
    const direct = graph.outside ? [graph.outside] : [];
    for (const [caller, body] of graph.bodies()) {
      forEachOwnExpression(body, (node, isLast) => {
        if (!mayUnwind(node)) return;
        direct.push(caller);
        if (!isLast || caller === graph.topLevel) this.sites.add(node);
      });
    }
    const capturing = graph.reaching(direct, () => true);
    for (const { call, tail, callee } of graph.callers.flatMap(({ edges }) => edges)) {
      if (call && !tail && capturing.has(callee)) this.sites.add(call);
    }
    return capturing;
  }

  /** Cycles of tail calls take room like any others, so they need no trampoline. */
  private planDepth(capturing: ReadonlySet<Caller>): void {
    const { graph } = this;
    const recursive = graph.recursive();
    for (const { lambda } of recursive) if (lambda) this.guarded.add(lambda);
    const unwinding = graph.reaching([...recursive, ...capturing], ({ tail }: Edge) => tail);
    const descending = graph.reaching(unwinding, () => true);
    const cycles = graph.cycles();
    for (const caller of graph.callers) {
      for (const { call, tail, callee } of caller.edges) {
        if (!call) continue;
        call.mode = undefined;
        if (descending.has(callee)) this.descents.add(call);
        if (tail || !unwinding.has(callee) || capturing.has(callee)) continue;
        (cycles.get(caller) === cycles.get(callee) ? this.sites : this.finished).add(call);
      }
    }
  }
}

export function mayUnwind(node: Expression): boolean {
  if (node.tag !== "Primitive") return false;
  return capturingPrimitives.has(node.name) || node.name === interruptCheck;
}
