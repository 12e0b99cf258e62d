/**
 * A `throw` costs V8 as much as a thousand calls. So where a handler that runs repeatedly can reach
 * a `raise` of an exception that it catches, the functions between them return `Failure` instead,
 * and their callers test for it. Every other exception is still thrown.
 */
import type { CallGraph, Caller } from "../analysis/call-graph.js";
import { bind, block, conditional, jump, primitive, unit } from "../untyped/build.js";
import { forEachBranch } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Call, Expression, Handle, Raise } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { controlFlow, Tags, type Purpose, type TagSet } from "./handlers.js";

const failure: Atom = { tag: "Builtin", name: "Failure" };

export function returnExceptions(graph: CallGraph): void {
  if (!graph.hasHandlers && !graph.outside) return;
  const plan = new Plan(graph);
  for (const caller of plan.bodies.keys()) {
    if (plan.affects(caller)) new Rewriter(plan, caller).run();
  }
}

/** Passes tags on from set to set, until none grows. */
function propagate(
  sets: Map<Caller, TagSet>,
  pass: (from: Caller, set: TagSet) => [Caller, TagSet][],
): void {
  const waiting = [...sets.keys()];
  for (let from = waiting.pop(); from; from = waiting.pop()) {
    for (const [to, tags] of pass(from, sets.get(from) ?? 0)) {
      const known = sets.get(to) ?? 0;
      if ((tags & ~known) === 0) continue;
      sets.set(to, known | tags);
      waiting.push(to);
    }
  }
}

class Plan {
  readonly tags = new Tags();
  readonly bodies: ReadonlyMap<Caller, Block>;
  /** The handlers that may run many times. */
  readonly purposes = new Map<Handle, Purpose>();
  /** The tags that such a handler may be waiting for while a function runs. */
  readonly awaited = new Map<Caller, TagSet>();
  /** The tags for which a function returns `Failure`. */
  readonly returned = new Map<Caller, TagSet>();
  private readonly raised = new Map<Caller, TagSet>();
  private readonly handling = new Set<Caller>();
  private readonly repeated: ReadonlySet<Caller>;

  constructor(readonly graph: CallGraph) {
    this.repeated = graph.repeated();
    this.bodies = new Map(graph.bodies());
    for (const [caller, body] of this.bodies) {
      this.survey(body, caller, 0, this.repeated.has(caller));
    }
    // Chunks know nothing of each other's handlers, so any of them may return what it raises.
    if (graph.outside) {
      this.awaited.set(graph.outside, controlFlow);
      this.raised.set(graph.outside, controlFlow);
    }
    propagate(this.awaited, ({ edges }, tags) => edges.map(({ callee }) => [callee, tags]));
    for (const [caller, tags] of this.raised)
      this.returned.set(caller, tags & this.awaitedIn(caller));
    // A tail call cannot test its result, so its caller returns whatever the callee does.
    const callers = graph.predecessors();
    propagate(this.returned, (callee, tags) =>
      (callers.get(callee) ?? []).map(([caller, { tail }]) => [
        caller,
        tail ? tags : tags & this.awaitedIn(caller),
      ]),
    );
  }

  awaitedIn(caller: Caller): TagSet {
    return this.awaited.get(caller) ?? 0;
  }

  mayFail(caller: Caller): boolean {
    return (this.returned.get(caller) ?? 0) !== 0;
  }

  affects(caller: Caller): boolean {
    const callsFallible = caller.edges.some(({ callee }) => this.mayFail(callee));
    return callsFallible || this.mayFail(caller) || this.handling.has(caller);
  }

  private survey(
    { bindings, result }: Block,
    caller: Caller,
    catches: TagSet,
    repeats: boolean,
  ): void {
    const visit = (node: Expression): void => {
      if (node.tag === "Handle") this.handling.add(caller);
      if (node.tag === "Raise") {
        this.raised.set(caller, (this.raised.get(caller) ?? 0) | this.tags.raisedBy(node));
      } else if (node.tag === "Call" && catches !== 0) {
        const callee = this.graph.calleeOf(node);
        this.awaited.set(callee, this.awaitedIn(callee) | catches);
      } else if (node.tag === "Handle" && repeats) {
        const purpose = this.tags.purposeOf(node);
        this.purposes.set(node, purpose);
        this.survey(node.body, caller, catches | purpose.catches, repeats);
        this.survey(node.handler, caller, catches, repeats);
      } else {
        forEachBranch(node, (branch) =>
          this.survey(branch, caller, catches, repeats || node.tag === "Loop"),
        );
      }
    };
    for (const binding of bindings) if (binding.tag === "Let") visit(binding.value);
    visit(result);
  }
}

/** The innermost handler around some code, as a join. */
interface Guard {
  readonly label: Variable;
  isJumpedTo: boolean;
}

/** Rewrites one function, without those inside it. */
class Rewriter {
  private readonly mayFail: boolean;

  constructor(
    private readonly plan: Plan,
    private readonly caller: Caller,
  ) {
    this.mayFail = plan.mayFail(caller);
  }

  run(): void {
    const body = this.plan.bodies.get(this.caller);
    if (body) this.block(body, undefined, this.caller.lambda !== undefined);
  }

  private block(current: Block, guard: Guard | undefined, tail: boolean): void {
    const out: Binding[] = [];
    for (const binding of current.bindings) {
      out.push(binding);
      if (binding.tag !== "Let") continue;
      if (this.isFallible(binding.value)) this.check(binding.variable, guard, out);
      else binding.value = this.expression(binding.value, guard, false);
    }
    if (!tail && this.isFallible(current.result)) {
      const value = bind(out, current.result);
      this.check(value, guard, out);
      current.result = value;
    } else {
      current.result = this.expression(current.result, guard, tail);
    }
    current.bindings = out;
  }

  private isFallible(node: Expression): node is Call {
    return node.tag === "Call" && this.plan.mayFail(this.plan.graph.calleeOf(node));
  }

  private check(value: Atom, guard: Guard | undefined, out: Binding[]): void {
    const failed = block({ tag: "Raise", subject: failure, mode: "return" });
    if (guard || !this.mayFail) {
      const subject = bind(failed.bindings, primitive("failure_exception", []));
      failed.result = guard ? enter(guard, subject) : { tag: "Raise", subject };
    }
    bind(out, conditional(bind(out, primitive("failure_is", [value])), failed, block(unit)));
  }

  private expression(node: Expression, guard: Guard | undefined, tail: boolean): Expression {
    if (node.tag === "Raise") return guard ? enter(guard, node.subject) : this.raise(node);
    if (node.tag === "Handle") return this.handle(node, guard, tail);
    forEachBranch(node, (branch) => this.block(branch, guard, tail));
    return node;
  }

  private raise(node: Raise): Raise {
    const isAwaited = (this.plan.tags.raisedBy(node) & this.plan.awaitedIn(this.caller)) !== 0;
    return this.mayFail && isAwaited ? { ...node, mode: "return" } : node;
  }

  private handle(node: Handle, outer: Guard | undefined, tail: boolean): Expression {
    const guard: Guard = { label: new Variable("handler"), isJumpedTo: false };
    this.block(node.body, guard, false);
    this.block(node.handler, outer, tail);
    // Nothing that a selective handler catches is thrown any more, except through the run time.
    const needsTry = !this.plan.purposes.get(node)?.isSelective || this.plan.graph.hasCallbacks;
    if (!guard.isJumpedTo && needsTry) return node;
    const thrown = new Variable("exception");
    const body = needsTry
      ? block({
          tag: "Handle",
          body: node.body,
          variable: thrown,
          handler: block(enter(guard, thrown)),
        })
      : node.body;
    return { tag: "Join", label: guard.label, params: [node.variable], body, target: node.handler };
  }
}

function enter(guard: Guard, exception: Atom): Expression {
  guard.isJumpedTo = true;
  return jump(guard.label, [exception]);
}
