import { callsBack } from "../untyped/operations.js";
import { forEachBranch } from "../untyped/traverse.js";
import type { Block, Call, Expression, Lambda } from "../untyped/tree.js";
import { componentNumbers, stronglyConnected } from "./components.js";
import { Flow } from "./flow.js";
import type { Values } from "./value-sets.js";

/** A function, the top level, or the choice among the functions that an unknown callee may be. */
export interface Caller {
  readonly lambda: Lambda | undefined;
  readonly edges: Edge[];
  /** The function in which this one's closure is made, and whether that is in a loop. */
  maker?: Caller;
  isMadeInLoop?: boolean;
}

export interface Edge {
  /** Absent on the edges that leave a choice, which count as tail calls. */
  readonly call: Call | undefined;
  readonly tail: boolean;
  readonly inLoop: boolean;
  readonly callee: Caller;
}

/** Who may call whom. It needs a census. */
export class CallGraph {
  readonly flow: Flow;
  readonly topLevel: Caller = { lambda: undefined, edges: [] };
  readonly callers: Caller[] = [this.topLevel];
  /** The other chunks, if there are any, as a choice among the functions that they can reach. */
  readonly outside: Caller | undefined;
  hasHandlers = false;
  /** Whether a primitive, or the outside, may call one of the functions before the program ends. */
  hasCallbacks: boolean;
  private loopDepth = 0;
  private readonly known = new Map<Lambda | Values, Caller>();

  constructor(readonly program: Block) {
    this.flow = new Flow(program);
    this.hasCallbacks = this.flow.outside !== undefined;
    this.block(program, this.topLevel, false);
    this.outside = this.flow.outside && this.choiceAmong(this.flow.outside);
  }

  ofLambda(lambda: Lambda): Caller {
    return this.known.get(lambda) ?? this.add(lambda, lambda);
  }

  calleeOf({ callee }: Call): Caller {
    if (callee.tag === "Variable" && callee.lambda) return this.ofLambda(callee.lambda);
    return this.choiceAmong(this.flow.valuesOf(callee));
  }

  /** For each callee, the edges that lead to it, and where they start. */
  predecessors(): Map<Caller, [Caller, Edge][]> {
    const incoming = new Map<Caller, [Caller, Edge][]>(this.callers.map((caller) => [caller, []]));
    for (const caller of this.callers) {
      for (const edge of caller.edges) incoming.get(edge.callee)?.push([caller, edge]);
    }
    return incoming;
  }

  /** The functions and the top level, each with its code. */
  bodies(): [Caller, Block][] {
    return this.callers.flatMap((caller): [Caller, Block][] => {
      const body = caller === this.topLevel ? this.program : caller.lambda?.body;
      return body ? [[caller, body]] : [];
    });
  }

  /** These callers, and all that lead to one of them along the edges that pass the test. */
  reaching(targets: Iterable<Caller>, follows: (edge: Edge) => boolean): Set<Caller> {
    const predecessors = this.predecessors();
    const found = new Set(targets);
    for (const callee of found) {
      for (const [caller, edge] of predecessors.get(callee) ?? []) {
        if (follows(edge)) found.add(caller);
      }
    }
    return found;
  }

  /** Numbers the callers, so that two have one number if each leads to the other. */
  cycles(): Map<Caller, number> {
    return componentNumbers(
      stronglyConnected(
        this.callers,
        along(() => true),
      ),
    );
  }

  /** Those that lead to themselves, perhaps through the outside. */
  recursive(): Set<Caller> {
    const cycles = this.cycles();
    const isOnCycle = (caller: Caller): boolean =>
      caller.edges.some(({ callee }) => cycles.get(callee) === cycles.get(caller));
    return new Set(this.callers.filter(isOnCycle));
  }

  /** The functions that a loop or a recursion may call. */
  repeated(): Set<Caller> {
    const cycles = this.cycles();
    const repeated = new Set(this.outside ? [this.outside] : []);
    for (const caller of this.callers) {
      for (const { callee, inLoop } of caller.edges) {
        if (inLoop || cycles.get(callee) === cycles.get(caller)) repeated.add(callee);
      }
    }
    for (const { edges } of repeated) for (const { callee } of edges) repeated.add(callee);
    return repeated;
  }

  private choiceAmong(values: Values): Caller {
    const known = this.known.get(values);
    if (known) return known;
    const choice = this.add(values, undefined);
    for (const lambda of values.lambdas ?? []) {
      const callee = this.ofLambda(lambda);
      choice.edges.push({ call: undefined, tail: true, inLoop: false, callee });
    }
    return choice;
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
      for (const lambda of binding.functions) {
        const made = Object.assign(this.ofLambda(lambda), {
          maker: caller,
          isMadeInLoop: this.loopDepth > 0,
        });
        this.block(lambda.body, made, true);
      }
    }
    this.expression(result, caller, tail);
  }

  private expression(node: Expression, caller: Caller, tail: boolean): void {
    const { loopDepth } = this;
    if (node.tag === "Call") {
      caller.edges.push({ call: node, tail, inLoop: loopDepth > 0, callee: this.calleeOf(node) });
      return;
    }
    if (node.tag === "Primitive" && callsBack(node.name)) this.hasCallbacks = true;
    if (node.tag === "Handle") this.hasHandlers = true;
    if (node.tag === "Loop") this.loopDepth++;
    forEachBranch(node, (branch, last) => this.block(branch, caller, tail && last));
    this.loopDepth = loopDepth;
  }
}

/** The successors of a caller along the edges that pass the test. */
export function along(follows: (edge: Edge) => boolean): (caller: Caller) => Caller[] {
  return ({ edges }) => edges.filter(follows).map(({ callee }) => callee);
}
