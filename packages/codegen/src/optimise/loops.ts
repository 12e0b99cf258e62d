/** Turns a function's tail calls of itself into a loop. */
import { lambdasOf, type Census } from "../analysis/census.js";
import { block, copyOf, jump } from "../untyped/build.js";
import { forEachLeaf } from "../untyped/traverse.js";
import type { Atom, Block, Call, Expression, Lambda } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

export function makeLoops(census: Census): boolean {
  return lambdasOf(census).filter((each) => each.measure.recursive && makeLoop(each)).length > 0;
}

export function callOf(lambda: Lambda, expression: Expression): Call | undefined {
  return expression.tag === "Call" && expression.callee === lambda.variable
    ? expression
    : undefined;
}

/** Those parameters of a function that some of the calls change. The loop binds only these. */
export class ChangingParams {
  readonly params: Variable[];
  /** The function's new parameters, from which the loop's start. */
  readonly initial: Variable[] = [];
  private readonly changes: readonly boolean[];

  constructor(lambda: Lambda, calls: readonly Call[]) {
    this.changes = lambda.params.map(
      (param, index) => param.uses > 0 && calls.some(({ args }) => args[index] !== param),
    );
    this.params = this.select(lambda.params);
    lambda.params = lambda.params.map((param, index) => {
      if (!this.changes[index]) return param;
      const copy = copyOf(param);
      this.initial.push(copy);
      return copy;
    });
  }

  select<Item extends Atom>(args: readonly Item[]): Item[] {
    return args.filter((_, index) => this.changes[index]);
  }
}

function makeLoop(lambda: Lambda): boolean {
  const calls = new Map<Block, Call>();
  forEachLeaf(lambda.body, (leaf) => {
    const call = callOf(lambda, leaf.result);
    if (call) calls.set(leaf, call);
  });
  if (calls.size === 0) return false;
  const label = new Variable("loop");
  const changing = new ChangingParams(lambda, [...calls.values()]);
  for (const [leaf, { args }] of calls) leaf.result = jump(label, changing.select(args));
  const { params, initial } = changing;
  lambda.body = block({ tag: "Loop", label, params, args: initial, body: lambda.body });
  return true;
}
