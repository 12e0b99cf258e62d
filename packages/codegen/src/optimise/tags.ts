/** An exception that is declared and matched, but never made, matches nothing. */
import { boolean } from "../untyped/build.js";
import { forEachExpression, rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Block, Expression } from "../untyped/tree.js";

/** The tag that the expression looks for in an exception. */
function soughtTag(node: Expression): Atom | undefined {
  const seeks =
    node.tag === "Primitive" && (node.name === "exn_is" || node.name === "exn_argument");
  return seeks ? node.args[1] : undefined;
}

/** This follows the simplifier, whose definitions it reads. */
export function dropUnusedTags(program: Block): boolean {
  const searches = new Map<Atom, number>();
  forEachExpression(program, (node) => {
    const tag = soughtTag(node);
    if (tag) searches.set(tag, (searches.get(tag) ?? 0) + 1);
  });
  const isUnused = (tag: Atom | undefined): boolean =>
    tag?.tag === "Variable" &&
    tag.definition?.tag === "Primitive" &&
    tag.definition.name === "tag_new" &&
    searches.get(tag) === tag.uses;
  if (![...searches.keys()].some(isUnused)) return false;
  rewriteExpressions(program, (node) =>
    node.tag === "Primitive" && node.name === "exn_is" && isUnused(node.args[1])
      ? boolean(false)
      : node,
  );
  return true;
}
