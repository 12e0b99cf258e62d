/**
 * Has the program note the user's line before anything there can raise an exception, so that one
 * which is not caught can say where it came from. This follows the optimiser, so it changes none of
 * its choices. What that inlined of the library has the span of the user's call. What is left of
 * the library notes nothing, and a call into it notes its own line.
 */
import type { Span } from "@knotml/source";
import type { CallGraph, Caller } from "../analysis/call-graph.js";
import { inUserCode } from "../untyped/spans.js";
import { bind, constant, primitive } from "../untyped/build.js";
import { mayRaise, takesPlace } from "../untyped/operations.js";
import { forEachOwnExpression, rewriteExpressions } from "../untyped/traverse.js";
import type { Expression } from "../untyped/tree.js";

export function notePlaces(graph: CallGraph, describe: (span: Span) => string): void {
  const silent = findSilentRaisers(graph);
  rewriteExpressions(graph.program, (node, before) => {
    const span = "span" in node ? inUserCode(node.span) : undefined;
    if (!span || !(node.tag === "Call" ? silent.has(graph.calleeOf(node)) : raises(node))) {
      return node;
    }
    const place = constant(describe(span));
    if (node.tag === "Primitive" && takesPlace(node.name)) node.args = [...node.args, place];
    else bind(before, primitive("place_note", [place]));
    return node;
  });
}

/** A `Raise` without a span passes on what a handler did not match, which has its place already. */
function raises(node: Expression): boolean {
  if (node.tag === "Raise") return node.span !== undefined;
  return node.tag === "Primitive" && mayRaise(node);
}

/** The functions in which something may raise with no line of the user's noted. */
function findSilentRaisers(graph: CallGraph): ReadonlySet<Caller> {
  const direct = graph.outside ? [graph.outside] : [];
  for (const [caller, body] of graph.bodies()) {
    forEachOwnExpression(body, (node) => {
      if (raises(node) && !("span" in node && inUserCode(node.span))) direct.push(caller);
    });
  }
  return graph.reaching(direct, ({ call }) => !inUserCode(call?.span));
}
