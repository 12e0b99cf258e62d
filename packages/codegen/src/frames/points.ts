/**
 * Lets a function be left at a call, and taken up again later (Pettyjohn, Clements, Marshall,
 * Krishnamurthi and Felleisen, "Continuations from Generalized Stack Inspection").
 *
 * The function itself only gains a test after each such _site_, which saves a frame and returns.
 * The frame names a _point_: a copy of the code from there up to the next site, or to where paths
 * meet. There the copy goes on to the next point, by a tail call. So each piece of code is
 * copied once, and a point needs no stack under it. A loop is copied whole, to run at full speed.
 */
import { bind, block, conditional, copyOf, jump, leave } from "../untyped/build.js";
import { primitive, unit } from "../untyped/build.js";
import { forEachBranch } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression, Let } from "../untyped/tree.js";
import type { Handle, Join, Loop } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** Until it is closed, a point shares nodes with its function, and has free variables. */
export interface Point {
  readonly code: Variable;
  /** Receives the result of the site. */
  readonly result: Variable;
  /** Whether that may be an exception instead. */
  readonly catches: boolean;
  body: Block;
}

/** A point, with the variables that are bound on the way there. */
export interface Target {
  readonly params: readonly Variable[];
  readonly point: Point;
}

/** What lies around a block: where its value goes, unless it is returned, and its exceptions. */
interface Context {
  readonly after?: { readonly variable: Variable; readonly point: Point };
  readonly handler?: { readonly variable: Variable; readonly point: Point };
}

/** The frame's variables are filled in when the point is closed. */
function saveFrame({ code, catches }: Point, out: Binding[]): Atom {
  const saved = bind(out, primitive("frame_save", [code]));
  return catches ? bind(out, primitive("frame_guard", [saved])) : saved;
}

/** Runs the bindings, and goes on at a point. Inside a handler, that takes a frame. */
export function goTo(
  point: Point,
  { handler }: Context,
  bindings: Binding[] = [],
  result: Atom = unit,
): Block {
  if (!handler) return leave(primitive("frame_call", [result, point.code]), bindings);
  const saved = saveFrame(point, bindings);
  return leave(primitive("frame_pass", [result, saved]), bindings);
}

function testFor(point: Point, result: Variable): Binding[] {
  const [test, saving]: [Binding[], Binding[]] = [[], []];
  const unwind = leave(saveFrame(point, saving), saving);
  bind(
    test,
    conditional(bind(test, primitive("frame_isUnwinding", [result])), unwind, block(unit)),
  );
  return test;
}

/** The points of one function, without the functions inside it. */
export class Division {
  readonly points: Point[] = [];
  /** Where a jump leads, if its label lies outside the point that it stands in. */
  readonly targets = new Map<Variable, Target>();
  /** The blocks and expressions that have a site inside them. */
  private readonly holders = new Set<Block | Expression>();

  /** Adds the tests to `body`. */
  constructor(
    private readonly name: string,
    body: Block,
    private readonly sites: ReadonlySet<Expression>,
  ) {
    if (this.survey(body)) this.block(body, {});
  }

  /** Gives each site a variable, and tells whether there was one. */
  private survey(current: Block): boolean {
    if (this.sites.has(current.result)) current.result = bind(current.bindings, current.result);
    const visit = (node: Expression): void => {
      forEachBranch(node, (branch) => this.survey(branch) && this.holders.add(node));
      if (this.interrupts(node)) this.holders.add(current);
    };
    for (const binding of current.bindings) if (binding.tag === "Let") visit(binding.value);
    visit(current.result);
    return this.holders.has(current);
  }

  private interrupts(node: Expression): boolean {
    return this.sites.has(node) || this.holders.has(node);
  }

  /** Adds the tests to a block, and gives its copy, which ends at the first site. */
  private block(current: Block, context: Context): Block {
    const { bindings } = current;
    const tests = new Map<Binding, Binding[]>();
    let copy = block(this.expression(current.result, context));
    let end = bindings.length;
    const copyFrom = (start: number): Block =>
      block(copy.result, [...bindings.slice(start, end), ...copy.bindings]);
    for (let index = end - 1; index >= 0; index--) {
      const binding = bindings[index];
      if (binding?.tag !== "Let" || !this.interrupts(binding.value)) continue;
      if (this.sites.has(binding.value)) {
        const point = this.pointAfterSite(binding.variable, copyFrom(index + 1), context);
        tests.set(binding, testFor(point, binding.variable));
        copy = goTo(point, context, [binding], binding.variable);
      } else {
        copy = this.branchingLet(binding, copyFrom(index + 1), context);
      }
      end = index;
    }
    current.bindings = bindings.flatMap((binding) => [binding, ...(tests.get(binding) ?? [])]);
    return copyFrom(0);
  }

  private branchingLet({ variable, value }: Let, rest: Block, context: Context): Block {
    const after = { variable, point: this.point(rest, context) };
    const copy = this.expression(value, { ...context, after });
    return goTo(after.point, context, [{ tag: "Let", variable, value: copy }]);
  }

  private expression(node: Expression, context: Context): Expression {
    if (!this.holders.has(node)) return node;
    switch (node.tag) {
      case "Switch": {
        const arms = node.arms.map(({ key, body }) => ({ key, body: this.block(body, context) }));
        return { ...node, arms, fallback: node.fallback && this.block(node.fallback, context) };
      }
      case "Join":
        return this.join(node, context);
      case "Handle":
        return this.handle(node, context);
      case "Loop":
        return this.loop(node, context);
      default:
        return node;
    }
  }

  private join(node: Join, context: Context): Join {
    const target = this.block(node.target, context);
    if (!this.holders.has(node.body)) return { ...node, target };
    const point = this.point(target, context);
    this.targets.set(node.label, { params: node.params, point });
    return { ...node, body: this.block(node.body, context), target: goTo(point, context) };
  }

  private handle(node: Handle, context: Context): Handle {
    const recovery = this.block(node.handler, context);
    if (!this.holders.has(node.body)) return { ...node, handler: recovery };
    const handler = { variable: node.variable, point: this.point(recovery, context) };
    const body = this.block(node.body, { ...context, handler });
    return { ...node, body, handler: goTo(handler.point, context) };
  }

  /** Entering the loop is like going round it again. */
  private loop(node: Loop, context: Context): Join {
    const params = node.params.map(copyOf);
    const point = this.point(block({ ...node, args: [...params] }), context);
    this.targets.set(node.label, { params, point });
    this.block(node.body, context);
    const { label } = node;
    const entering = block(jump(label, [...node.args]));
    return {
      tag: "Join",
      label,
      params: [...params],
      body: entering,
      target: goTo(point, context),
    };
  }

  private pointAfterSite(variable: Variable, rest: Block, context: Context): Point {
    if (!context.handler) return this.point(rest, context, variable);
    const result = new Variable("result");
    rest.bindings.unshift({ tag: "Let", variable, value: primitive("frame_receive", [result]) });
    return this.point(rest, context, result, true);
  }

  private point(code: Block, context: Context, result = new Variable(), catches = false): Point {
    const body = surround(code, context);
    const point = { code: new Variable(`${this.name}Resumed`), result, catches, body };
    this.points.push(point);
    return point;
  }
}

function surround(code: Block, { after, handler }: Context): Block {
  const { bindings, result } = code;
  const body =
    after && result.tag !== "Jump" && result.tag !== "Raise"
      ? goTo(after.point, { handler }, [
          ...bindings,
          { tag: "Let", variable: after.variable, value: result },
        ])
      : code;
  if (!handler) return body;
  const recovery = goTo(handler.point, {});
  return block({ tag: "Handle", body, variable: handler.variable, handler: recovery });
}
