import type { TokenCursor } from "@knotml/source";
import type { Literal } from "./fc/syntax.js";

/** A literal of R1ML or of Fc, if one comes next. */
export function parseLiteral(cursor: TokenCursor): { tag: "Literal"; value: Literal } | undefined {
  const { kind } = cursor.peek();
  if (kind === "integer") return { tag: "Literal", value: cursor.expectInteger() };
  if (kind === "string") return { tag: "Literal", value: cursor.next().text };
  const truth = cursor.acceptOneOf(["true", "false"]);
  return truth && { tag: "Literal", value: truth === "true" };
}
