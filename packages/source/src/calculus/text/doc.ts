/**
 * Text with places where lines may break, after Wadler's "A prettier printer". An array is a
 * concatenation. A function is a document that is built only when the layout reaches it: a printer
 * that returns `() => …` needs no stack for a deep tree, and does no work past a length limit.
 * Write symbols in Unicode; `Notation.respell` makes the ASCII.
 */
export type Doc =
  | string
  | readonly Doc[]
  | (() => Doc)
  | { readonly tag: "Line"; readonly flat: string | undefined }
  | { readonly tag: "Indent"; readonly body: Doc }
  | { readonly tag: "Group"; readonly body: Doc };

/** A space, or a new line if the enclosing group does not fit. */
const line: Doc = { tag: "Line", flat: " " };
/** Nothing, or a new line if the enclosing group does not fit. */
const softLine: Doc = { tag: "Line", flat: "" };
/** Always a new line. */
const hardLine: Doc = { tag: "Line", flat: undefined };

/** Lays `parts` on one line if they fit, and otherwise breaks each of their own lines. */
function group(...parts: Doc[]): Doc {
  return { tag: "Group", body: parts };
}

/** Indents the lines that break inside `parts` by two more columns. */
function indent(...parts: Doc[]): Doc {
  return { tag: "Indent", body: parts };
}

function join(separator: Doc, items: readonly Doc[]): Doc {
  return items.map((item, index) => (index === 0 ? item : [separator, item]));
}

/** `head body`, with `body` indented on the next line if need be: for binders and applications. */
function hang(head: Doc, body: Doc): Doc {
  return group(head, indent(line, body));
}

/** `left operator right`, breaking before the operator. */
function infix(left: Doc, operator: Doc, right: Doc): Doc {
  return group(left, line, operator, " ", right);
}

/** `open a, b, c close`, with one item on each line if need be. */
function list(open: string, close: string, items: readonly Doc[]): Doc {
  if (items.length === 0) return [open, close];
  return group(open, indent(softLine, join([",", line], items)), softLine, close);
}

/**
 * Puts `body`, a form of precedence `own`, in parentheses if its place needs one of at least
 * `needed`. A higher number binds tighter.
 */
function parenthesise(own: number, needed: number, body: Doc): Doc {
  return own < needed ? ["(", indent(body), ")"] : body;
}

/** The builders of documents. */
export const doc = {
  line,
  softLine,
  hardLine,
  group,
  indent,
  join,
  hang,
  infix,
  list,
  parenthesise,
} as const;
