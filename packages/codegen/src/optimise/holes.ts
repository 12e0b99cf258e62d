/**
 * Tail calls modulo constructors: `f x :: map f xs` builds its cell first, with a hole, and loops
 * to fill it. This is done only where it removes all of a function's recursion, since a function
 * that branches is not deep, and would pay for the bookkeeping at every call.
 */
import { lambdasOf, type Census } from "../analysis/census.js";
import { bind, block, conditional, constant, itemAt, jump } from "../untyped/build.js";
import { listLayout, primitive, unit } from "../untyped/build.js";
import { effectOf } from "../untyped/operations.js";
import { forEachBranch, forEachExpression } from "../untyped/traverse.js";
import { forEachLeaf, hasBranches } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Call, Construct, Expression, Lambda } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { callOf, ChangingParams } from "./loops.js";

/** Constructors around one another, innermost first. The innermost holds the recursive call. */
interface Building {
  readonly call: Call;
  /** The bindings that are left, without the call. */
  readonly bindings: Binding[];
  readonly outermost: Construct;
  readonly innermost: Construct;
  readonly innermostVariable: Variable | undefined;
  readonly position: number;
}

export function fillHoles(census: Census): boolean {
  return lambdasOf(census).filter((each) => each.measure.recursive && fill(each)).length > 0;
}

function fill(lambda: Lambda): boolean {
  const buildings = new Map<Block, Building>();
  const tailCalls = new Map<Block, Call>();
  forEachLeaf(lambda.body, (leaf) => {
    const call = callOf(lambda, leaf.result);
    const building = findBuilding(lambda, leaf);
    if (call) tailCalls.set(leaf, call);
    if (building) buildings.set(leaf, building);
  });
  if (buildings.size === 0 || countCalls(lambda) !== buildings.size + tailCalls.size) return false;
  new HoleLoop(lambda, buildings, tailCalls).build();
  return true;
}

function countCalls(lambda: Lambda): number {
  let count = 0;
  forEachExpression(lambda.body, (node) => (count += callOf(lambda, node) ? 1 : 0));
  return count;
}

/** Whether a binding after the call could as well come before it. */
function commutes(binding: Binding): boolean {
  if (binding.tag !== "Let") return true;
  const { value } = binding;
  if (value.tag === "Primitive") return effectOf(value.name) === "none";
  return ["Record", "Select", "Construct", "Field"].includes(value.tag);
}

function findBuilding(lambda: Lambda, { bindings, result }: Block): Building | undefined {
  if (result.tag !== "Construct") return undefined;
  const index = bindings.findLastIndex((binding) => !commutes(binding));
  const made = bindings[index];
  const call = made?.tag === "Let" && made.variable.uses === 1 && callOf(lambda, made.value);
  if (!call) return undefined;
  // Follows the call's result outwards, through constructors that nothing else sees.
  let carried = made.variable;
  let inner: Pick<Building, "innermost" | "innermostVariable" | "position"> | undefined;
  for (const binding of bindings.slice(index + 1)) {
    if (binding.tag !== "Let" || binding.value.tag !== "Construct") continue;
    const position = binding.value.args.indexOf(carried);
    if (position < 0) continue;
    if (binding.variable.uses !== 1) return undefined;
    inner ??= { innermost: binding.value, innermostVariable: binding.variable, position };
    carried = binding.variable;
  }
  const position = result.args.indexOf(carried);
  if (position < 0) return undefined;
  inner ??= { innermost: result, innermostVariable: undefined, position };
  return { call, bindings: bindings.toSpliced(index, 1), outermost: result, ...inner };
}

class HoleLoop {
  private readonly again = new Variable("loop");
  private readonly finish = new Variable("finish");
  private readonly done = new Variable("done");
  private readonly first = new Variable("first");
  /** The value that has the hole, or unit before there is one. */
  private readonly last = new Variable("last");
  /** Which of `holes` that is, if there are several. */
  private readonly hole = new Variable("hole");
  private readonly holes: Building[] = [];
  private readonly changing: ChangingParams;

  constructor(
    private readonly lambda: Lambda,
    private readonly buildings: ReadonlyMap<Block, Building>,
    private readonly tailCalls: ReadonlyMap<Block, Call>,
  ) {
    const calls = [...buildings.values()].map(({ call }) => call);
    this.changing = new ChangingParams(lambda, [...calls, ...tailCalls.values()]);
    for (const building of buildings.values()) {
      if (this.holeNumber(building) < 0) this.holes.push(building);
    }
  }

  build(): void {
    const { lambda, changing, first } = this;
    this.redirect(lambda.body, true);
    const value = new Variable("rest");
    const target = block(jump(this.done, []));
    this.fill(value, target.bindings);
    const body = block({
      tag: "Join",
      label: this.finish,
      params: [value],
      body: lambda.body,
      target,
    });
    const params = [...changing.params, ...this.state(this.last, this.hole)];
    const args = [...changing.initial, ...this.state(unit, constant(0))];
    const loop = block({ tag: "Loop", label: this.again, params, args, body });
    const result = block(primitive("variable_get", [first]));
    const bindings: Binding[] = [];
    const empty = bind(bindings, primitive("hole_new", []));
    bindings.push({ tag: "Let", variable: first, value: primitive("variable_new", [empty]) });
    lambda.body = block(
      { tag: "Join", label: this.done, params: [], body: loop, target: result },
      bindings,
    );
  }

  private state<Item extends Atom>(last: Item, hole: Item): Item[] {
    return this.holes.length > 1 ? [last, hole] : [last];
  }

  private holeNumber({ innermost, position }: Building): number {
    return this.holes.findIndex(
      (hole) =>
        hole.position === position &&
        hole.innermost.layout === innermost.layout &&
        hole.innermost.index === innermost.index,
    );
  }

  private ifFirst(yes: Block, no: Block, out: Binding[]): Expression {
    return conditional(bind(out, primitive("identical", [this.last, unit])), yes, no);
  }

  private fill(value: Atom, out: Binding[]): void {
    const arms = this.holes.map(({ innermost: { layout, index }, position }, key) => {
      const constructor: Atom = { tag: "Nullary", layout, index };
      const args = [this.last, value, constructor, constant(position)];
      return { key, body: block(primitive("hole_fill", args)) };
    });
    const later =
      arms.length === 1
        ? itemAt(arms, 0).body
        : block({
            tag: "Switch",
            subject: this.hole,
            layout: undefined,
            arms,
            fallback: undefined,
          });
    bind(out, this.ifFirst(block(primitive("variable_set", [this.first, value])), later, out));
  }

  /** Makes every leaf go round again, or finish. */
  private redirect(leaf: Block, tail: boolean): void {
    const { result, bindings } = leaf;
    const [building, tailCall] = [this.buildings.get(leaf), this.tailCalls.get(leaf)];
    if (hasBranches(result)) {
      forEachBranch(result, (branch, last) => this.redirect(branch, tail && last));
    } else if (building) {
      this.extend(leaf, building);
    } else if (tailCall) {
      const args = [...this.changing.select(tailCall.args), ...this.state(this.last, this.hole)];
      leaf.result = jump(this.again, args);
    } else if (result.tag === "Call" && tail) {
      // Until there is a hole, this is still a tail call.
      const later: Binding[] = [];
      const value = bind(later, { ...result, args: [...result.args] });
      leaf.result = this.ifFirst(block(result), block(jump(this.finish, [value]), later), bindings);
    } else if (result.tag === "Nullary" && result.layout === listLayout) {
      // A hole starts as `null`, which is the empty list.
      leaf.result = jump(this.done, []);
    } else if (result.tag !== "Jump" && result.tag !== "Raise") {
      leaf.result = jump(this.finish, [bind(bindings, result)]);
    }
  }

  private extend(leaf: Block, building: Building): void {
    const { call, bindings, outermost, innermost, innermostVariable, position } = building;
    const hole = new Variable();
    bindings.unshift({ tag: "Let", variable: hole, value: primitive("hole_new", []) });
    innermost.args[position] = hole;
    const made = bind(bindings, outermost, "cell");
    this.fill(made, bindings);
    const state = this.state(innermostVariable ?? made, constant(this.holeNumber(building)));
    leaf.bindings = bindings;
    leaf.result = jump(this.again, [...this.changing.select(call.args), ...state]);
  }
}
