import {
  layout,
  parseWith,
  type Doc,
  type Notation,
  type PrintOptions,
  type Result,
  type Span,
  type TokenCursor,
} from "@knotml/source";

/** A parser for a library's users, out of one that reads from a cursor. */
export function parser<Tree>(
  notation: Notation,
  read: (cursor: TokenCursor) => Tree,
): (text: string) => Result<Tree> {
  return (text) => parseWith(text, notation, read);
}

/** A printer for a library's users, out of one that makes a document. */
export function printer<Tree>(
  notation: Notation,
  show: (tree: Tree) => Doc,
): (tree: Tree, options?: PrintOptions) => string {
  return (tree, options) => layout(show(tree), options, notation);
}

/** A tree as it fits one half of a drawing. */
export const narrow = (text: Doc): string => layout(text, { width: 40, maxLength: 800 });

/** Gives a tree the span from `start` to the last token that was read. */
export function placed<Tree>(cursor: TokenCursor, start: Span, tree: Tree): Tree {
  return { ...tree, span: cursor.spanFrom(start) };
}
