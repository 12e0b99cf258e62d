import { forEachBranch } from "../untyped/traverse.js";
import type { Block, Call, Expression, Lambda } from "../untyped/tree.js";
import { Flow, type Values } from "./flow.js";

/** A function, the top level, or the choice among the functions that an unknown callee may be. */
export interface Caller {
  readonly lambda: Lambda | undefined;
  readonly edges: Edge[];
}

export interface Edge {
  /** Absent on the edges that leave a choice, which count as tail calls. */
  readonly call: Call | undefined;
  readonly tail: boolean;
  readonly callee: Caller;
}

/** Who may call whom. It needs a census. */
export class CallGraph {
  readonly flow: Flow;
  readonly topLevel: Caller = { lambda: undefined, edges: [] };
  readonly callers: Caller[] = [this.topLevel];
  private readonly known = new Map<Lambda | Values, Caller>();

  constructor(program: Block) {
    this.flow = new Flow(program);
    this.block(program, this.topLevel, false);
  }

  ofLambda(lambda: Lambda): Caller {
    return this.known.get(lambda) ?? this.add(lambda, lambda);
  }

  calleeOf({ callee }: Call): Caller {
    if (callee.tag === "Variable" && callee.lambda) return this.ofLambda(callee.lambda);
    const values = this.flow.valuesOf(callee);
    let choice = this.known.get(values);
    if (!choice) {
      choice = this.add(values, undefined);
      for (const lambda of values.lambdas ?? []) {
        choice.edges.push({ call: undefined, tail: true, callee: this.ofLambda(lambda) });
      }
    }
    return choice;
  }

  /** The callers from which a path of edges that pass the test leads to one of `targets`. */
  reaching(targets: Iterable<Caller>, follows: (edge: Edge) => boolean): Set<Caller> {
    const predecessors = new Map<Caller, Caller[]>(this.callers.map((caller) => [caller, []]));
    for (const caller of this.callers) {
      for (const edge of caller.edges)
        if (follows(edge)) predecessors.get(edge.callee)?.push(caller);
    }
    const reached = new Set(targets);
    for (const callee of reached)
      predecessors.get(callee)?.forEach((caller) => reached.add(caller));
    return reached;
  }

  private add(key: Lambda | Values, lambda: Lambda | undefined): Caller {
    const caller: Caller = { lambda, edges: [] };
    this.known.set(key, caller);
    this.callers.push(caller);
    return caller;
  }

  private block({ bindings, result }: Block, caller: Caller, tail: boolean): void {
    for (const binding of bindings) {
      if (binding.tag === "Let") this.expression(binding.value, caller, false);
      if (binding.tag !== "Functions") continue;
      for (const lambda of binding.functions) this.block(lambda.body, this.ofLambda(lambda), true);
    }
    this.expression(result, caller, tail);
  }

  private expression(node: Expression, caller: Caller, tail: boolean): void {
    if (node.tag === "Call") caller.edges.push({ call: node, tail, callee: this.calleeOf(node) });
    else forEachBranch(node, (branch, last) => this.block(branch, caller, tail && last));
  }
}

/** The successors of a caller along the edges that pass the test. */
export function along(follows: (edge: Edge) => boolean): (caller: Caller) => Caller[] {
  return ({ edges }) => edges.filter(follows).map(({ callee }) => callee);
}
