import type { Span } from "@knotml/source";

/** Messages point only into the user's files, not into the libraries that come with Knot. */
export function inUserCode(span: Span | undefined): Span | undefined {
  return span?.file.startsWith("$(SML_LIB)") ? undefined : span;
}
