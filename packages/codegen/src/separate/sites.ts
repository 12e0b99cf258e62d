/**
 * A chunk is kept with marks in the place of the lines that it notes. So an edit that only moves
 * code which the chunk has copied does not have it compiled again.
 */
import type { Span } from "@knotml/source";
import { quote } from "../emit/values.js";
import { forEachExpression } from "../untyped/traverse.js";
import type { Block } from "../untyped/tree.js";

/** No string of a program's has this character, since those hold bytes. */
const marks = /"\u2063(\d+)"/g;

/** The spans of loaded code. Code that differs only in its spans has them in the same order. */
export class Sites {
  private readonly spans: Span[] = [];
  private readonly positions = new Map<Span, number>();

  constructor(code: Block) {
    forEachExpression(code, (node) => {
      if (!("span" in node) || !node.span) return;
      this.positions.set(node.span, this.spans.push(node.span) - 1);
    });
  }

  /** A function's own span has no position. Its call is made by the optimiser, and needs none. */
  readonly mark = (span: Span): string => {
    const position = this.positions.get(span);
    return position === undefined ? "" : `\u2063${position}`;
  };

  /** The span of each mark in the text. */
  markedIn(javascript: string): Span[] {
    return [...javascript.matchAll(marks)].map(([, at]) => this.spans[Number(at)] as Span);
  }
}

export function fillMarks(javascript: string, places: readonly string[]): string {
  let count = 0;
  return javascript.replace(marks, () => quote(places[count++] ?? ""));
}
