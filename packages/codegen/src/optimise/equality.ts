/**
 * Specialises `=`. Where flow analysis finds only scalars it is `===`; where it finds one kind of
 * record or one datatype, a function is written for that. Otherwise the run time's `equal` stays.
 */
import type { CallGraph } from "../analysis/call-graph.js";
import type { Census } from "../analysis/census.js";
import type { Flow } from "../analysis/flow.js";
import type { Shape, Values } from "../analysis/value-sets.js";
import { arityOf, bind, block, boolean, call, conditional } from "../untyped/build.js";
import { itemAt, lambda, primitive, unit } from "../untyped/build.js";
import { rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Lambda } from "../untyped/tree.js";
import type { Layout, Primitive } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

const mostParts = 32;

/** One part of both operands: what it may be, and how to read it. */
interface Part {
  readonly values: Values;
  read(subject: Atom): Expression;
}

export function specialiseEquality(
  { primitives }: Census,
  program: Block,
  graph: () => CallGraph,
): boolean {
  if (!primitives.some(isEqual)) return false;
  const { flow } = graph();
  const comparer = new Comparer(flow);
  rewriteExpressions(program, (node) =>
    isEqual(node) ? comparer.compare(flow.valuesOf(itemAt(node.args, 0)), node.args) : node,
  );
  const functions = comparer.finish();
  if (functions.length > 0) program.bindings.unshift({ tag: "Functions", functions });
  return functions.length > 0;
}

function isEqual(node: Expression): node is Primitive {
  return node.tag === "Primitive" && node.name === "equal";
}

class Comparer {
  private readonly functions = new Map<Values, Lambda>();

  constructor(private readonly flow: Flow) {}

  compare(values: Values, args: Atom[]): Expression {
    const { shape } = values;
    if (shape === undefined || shape === "scalar") return primitive("identical", args);
    if (shape === "mixed" || shape.length > mostParts) return primitive("equal", args);
    if (isLayout(shape) && shape.every(({ argument }) => argument === "none")) {
      return primitive("identical", args);
    }
    let known = this.functions.get(values);
    if (!known) {
      const params = [new Variable("left"), new Variable("right")];
      this.functions.set(values, (known = lambda(new Variable("equals"), params, block(unit))));
    }
    return call(known.variable, args);
  }

  /** Writes the bodies, which may ask for more functions. */
  finish(): Lambda[] {
    for (const [values, { params, body }] of this.functions) {
      const same = bind(body.bindings, primitive("identical", [...params]));
      body.result = conditional(same, block(boolean(true)), this.byParts(values, params));
    }
    return [...this.functions.values()];
  }

  private byParts(values: Values, operands: readonly Atom[]): Block {
    const shape = values.shape as Exclude<Shape, string>;
    if (isLayout(shape)) return this.byConstructor(values, shape, operands);
    const parts = shape.map((label): Part => ({
      values: this.flow.selected(values, label),
      read: (subject) => ({ tag: "Select", subject, label }),
    }));
    return this.all(parts, operands);
  }

  private byConstructor(values: Values, layout: Layout, operands: readonly Atom[]): Block {
    const choose = (side: number, arms: { key: number; body: Block }[]): Block => {
      const fallback = arms.length < layout.length ? block(boolean(false)) : undefined;
      return block({ tag: "Switch", subject: itemAt(operands, side), layout, arms, fallback });
    };
    const arms = layout.flatMap(({ argument }, index) => {
      if (argument === "none") return [];
      const parts = Array.from({ length: arityOf(layout, index) }, (_, position): Part => ({
        values: this.flow.field(values, index, position),
        read: (subject) => ({ tag: "Field", subject, layout, index, position }),
      }));
      return [{ key: index, body: choose(1, [{ key: index, body: this.all(parts, operands) }]) }];
    });
    return choose(0, arms);
  }

  /** The last comparison is a tail call, so a list takes no stack. */
  private all([part, ...others]: readonly Part[], operands: readonly Atom[]): Block {
    if (!part) return block(boolean(true));
    const bindings: Binding[] = [];
    const test = this.compare(
      part.values,
      operands.map((operand) => bind(bindings, part.read(operand))),
    );
    if (others.length === 0) return block(test, bindings);
    return block(
      conditional(bind(bindings, test), this.all(others, operands), block(boolean(false))),
      bindings,
    );
  }
}

function isLayout(shape: Layout | readonly string[]): shape is Layout {
  return typeof shape[0] === "object";
}
