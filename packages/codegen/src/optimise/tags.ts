/** An exception that is declared and matched, but never made, matches nothing. */
import type { Census } from "../analysis/census.js";
import { boolean } from "../untyped/build.js";
import { rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Block, Primitive } from "../untyped/tree.js";

/** The tag that the primitive looks for in an exception. */
function soughtTag({ name, args }: Primitive): Atom | undefined {
  return name === "exn_is" || name === "exn_argument" ? args[1] : undefined;
}

/** This follows the simplifier, whose definitions it reads. */
export function dropUnusedTags({ primitives }: Census, program: Block): boolean {
  const searches = new Map<Atom, number>();
  for (const node of primitives) {
    const tag = soughtTag(node);
    if (tag) searches.set(tag, (searches.get(tag) ?? 0) + 1);
  }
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
