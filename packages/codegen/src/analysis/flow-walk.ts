/** What the flow analyses share: how a value gets from a branch or a jump to where it is named. */
import { isAtom, itemAt } from "../untyped/build.js";
import type { Atom, Block, Call, Construct, Expression, Field, Lambda } from "../untyped/tree.js";
import type { Primitive, RecordValue, Select, Sequence, Variable } from "../untyped/tree.js";

export type Operation = RecordValue | Select | Construct | Field | Sequence | Primitive | Call;

/** A `Place` is what an analysis keeps for a variable, or for anything else that gets a value. */
export abstract class FlowWalk<Place> {
  private readonly labels = new Map<Variable, readonly Variable[]>();

  protected abstract variable(variable: Variable): Place;
  protected abstract copy(atom: Atom, into: Place): void;
  /** Says that the variable of a handler gets any exception. */
  protected abstract caught(variable: Variable): void;
  protected abstract lambda(lambda: Lambda): void;
  protected abstract operation(node: Operation, into: Place): void;

  protected block({ bindings, result }: Block, into: Place): void {
    for (const binding of bindings) {
      if (binding.tag === "Let") this.expression(binding.value, this.variable(binding.variable));
      else if (binding.tag === "Functions") binding.functions.forEach((each) => this.lambda(each));
    }
    this.expression(result, into);
  }

  private pass(params: readonly Variable[], args: readonly Atom[]): void {
    args.forEach((arg, index) => this.copy(arg, this.variable(itemAt(params, index))));
  }

  private expression(node: Expression, into: Place): void {
    switch (node.tag) {
      case "Switch":
        for (const { body } of node.arms) this.block(body, into);
        return node.fallback && this.block(node.fallback, into);
      case "Join":
        this.labels.set(node.label, node.params);
        this.block(node.body, into);
        return this.block(node.target, into);
      case "Loop":
        this.labels.set(node.label, node.params);
        this.pass(node.params, node.args);
        return this.block(node.body, into);
      case "Jump":
        return this.pass(this.labels.get(node.label) ?? [], node.args);
      case "Handle":
        this.caught(node.variable);
        this.block(node.body, into);
        return this.block(node.handler, into);
      case "Raise":
      case "Fetch":
        return;
      default:
        return isAtom(node) ? this.copy(node, into) : this.operation(node, into);
    }
  }
}
