/**
 * Counts how much of JavaScript's stack is left. A function reads that as it starts, and sets it
 * before each call. So nothing needs to be put back after a return, or after an exception.
 */
import { bind, block, conditional, constant, isAtom, leave } from "../untyped/build.js";
import { primitive, unit } from "../untyped/build.js";
import { boundVariables, forEachBranch, rewriteOwnExpressions } from "../untyped/traverse.js";
import type { Binding, Block, Expression, Lambda } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import type { Plan } from "./plan.js";

/** The words that an engine keeps for any call, with some for operands. */
const wordsPerCall = 10;

export function readRoom(room: Variable): Binding {
  return { tag: "Let", variable: room, value: primitive("room_get", []) };
}

/** Gives the variable that holds the function's room, if it needs one. */
export function countRoom(lambda: Lambda, plan: Plan): Variable | undefined {
  const room = passRoom(lambda.body, lambda.params.length, plan);
  if (!room) return undefined;
  const start = [readRoom(room)];
  if (plan.guarded.has(lambda)) {
    const later = leave(primitive("frame_postpone", [lambda.variable, ...lambda.params]));
    bind(start, conditional(bind(start, primitive("room_isSpent", [room])), later, block(unit)));
  }
  lambda.body.bindings = [...start, ...lambda.body.bindings];
  return room;
}

/** The top level leaves the room as it found it, for the callbacks that run afterwards. */
export function countTopLevelRoom(program: Block, plan: Plan): void {
  const room = passRoom(program, 0, plan);
  if (!room) return;
  program.bindings.unshift(readRoom(room));
  if (!isAtom(program.result)) program.result = bind(program.bindings, program.result);
  bind(program.bindings, primitive("room_set", [room, constant(0)]));
}

function passRoom(body: Block, paramCount: number, plan: Plan): Variable | undefined {
  let room: Variable | undefined;
  const size = constant(Math.min(wordsPerCall + paramCount + wordsOf(body), largestFrame));
  rewriteOwnExpressions(body, (node, before) => {
    if (!plan.descents.has(node)) return node;
    room ??= new Variable("room");
    bind(before, primitive("room_set", [room, size]));
    return plan.finished.has(node) ? primitive("frame_finish", [bind(before, node), room]) : node;
  });
  return room;
}

/** Only a top level, or a functor's body, is larger. It is on the stack once. */
const largestFrame = 4000;

/** How many variables may be in scope at once. */
function wordsOf({ bindings, result }: Block): number {
  let [words, most] = [0, 0];
  const visit = (node: Expression): void => {
    const params = node.tag === "Join" || node.tag === "Loop" ? node.params.length : 0;
    forEachBranch(node, (branch) => (most = Math.max(most, words + params + wordsOf(branch))));
  };
  for (const binding of bindings) {
    if (binding.tag === "Let") visit(binding.value);
    words += boundVariables(binding).length;
  }
  visit(result);
  return Math.max(most, words);
}
