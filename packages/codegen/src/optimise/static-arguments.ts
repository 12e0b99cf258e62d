/**
 * A recursive function that passes a function on to itself unchanged gets an inner function that
 * does the recursion. The outer one can then be inlined, which makes that argument known.
 */
import type { Census } from "../analysis/census.js";
import { block, call, copyOf, lambda } from "../untyped/build.js";
import { forEachExpression, forEachOperand } from "../untyped/traverse.js";
import type { Atom, Call, Lambda } from "../untyped/tree.js";
import { sizes } from "./inlining.js";
import { callOf } from "./loops.js";

export function fixStaticArguments({ groups }: Census): boolean {
  let changed = false;
  for (const { functions } of groups) {
    const only = functions.length === 1 ? functions[0] : undefined;
    if (only && isCandidate(only) && transform(only)) changed = true;
  }
  return changed;
}

function isCandidate({ measure, params }: Lambda): boolean {
  return measure.recursive && measure.size < sizes.large && params.some(({ calls }) => calls > 0);
}

/** The function's calls of itself, unless it also mentions itself in some other way. */
function recursiveCalls(outer: Lambda): Call[] | undefined {
  const calls: Call[] = [];
  let mentions = 0;
  forEachExpression(outer.body, (node) => {
    const found = callOf(outer, node);
    if (found) calls.push(found);
    forEachOperand(node, (atom) => (mentions += atom === outer.variable ? 1 : 0));
  });
  return mentions === calls.length ? calls : undefined;
}

function transform(outer: Lambda): boolean {
  const calls = recursiveCalls(outer);
  if (!calls) return false;
  const isStatic = outer.params.map(
    (param, index) => param.calls > 0 && calls.every(({ args }) => args[index] === param),
  );
  if (!isStatic.includes(true)) return false;
  const changing = <Item extends Atom>(items: readonly Item[]): Item[] =>
    items.filter((_, index) => !isStatic[index]);
  const inner = lambda(
    copyOf(outer.variable),
    changing(outer.params),
    outer.body,
    "function",
    outer.span,
  );
  for (const each of calls) {
    each.callee = inner.variable;
    each.args = changing(each.args);
  }
  outer.params = outer.params.map((param, index) => (isStatic[index] ? param : copyOf(param)));
  outer.body = block(call(inner.variable, changing(outer.params)), [
    { tag: "Functions", functions: [inner] },
  ]);
  return true;
}
