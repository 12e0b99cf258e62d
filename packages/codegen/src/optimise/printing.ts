/**
 * `print` raises `Io` if it fails. Where nothing could catch that, and nothing else writes, it may
 * as well end the program itself. That spares a small program the code of `Io` and of the buffer.
 */
import type { Census } from "../analysis/census.js";
import { constant, primitive } from "../untyped/build.js";
import { forEachExpression, rewriteExpressions } from "../untyped/traverse.js";
import type { Block } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** These share standard output, or catch exceptions outside the program's own handlers. */
const involved = /^(stdout_(?!print$)|file_|js_|program_(atExit|flushAtExit))/;

export function simplifyPrinting({ primitives }: Census, program: Block): boolean {
  const names = new Set(primitives.map(({ name }) => name));
  if (!names.has("stdout_print") || [...names].some((name) => involved.test(name))) return false;
  if (hasHandler(program)) return false;
  rewriteExpressions(program, (node, before) => {
    if (node.tag !== "Primitive" || node.name !== "stdout_print") return node;
    const value = primitive("stdout_printOrEnd", node.args, node.span);
    before.push({ tag: "Let", variable: new Variable(), value });
    return constant(0);
  });
  return true;
}

function hasHandler(program: Block): boolean {
  let found = false;
  forEachExpression(program, ({ tag }) => void (found ||= tag === "Handle"));
  return found;
}
