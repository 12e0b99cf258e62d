/** Which source each stretch of the output came from. */
import type { Span } from "@knotml/source";

/** From here on, the output is that of `span`, or of no source. Both numbers count from 0. */
export interface Mapping {
  readonly line: number;
  readonly column: number;
  readonly span: Span | undefined;
}

/** Listens to a printer. */
export class MappingRecorder {
  /** The printer's own list, which grows. A piece ends one line at most. */
  pieces: readonly string[] = [];
  private readonly spans = new Map<number, Span | undefined>();
  private readonly open: Span[] = [];
  /** Where the current statement starts, until something in it has a span. */
  private statement: number | undefined;

  startStatement(): void {
    this.statement = this.pieces.length;
  }

  /** A debugger stops at the start of a statement, so that has the first span in it. */
  enter(span: Span): void {
    if (this.statement !== undefined) this.spans.set(this.statement, span);
    this.statement = undefined;
    this.open.push(span);
    this.spans.set(this.pieces.length, span);
  }

  leave(): void {
    this.open.pop();
    const outer = this.open.at(-1);
    if (outer) this.spans.set(this.pieces.length, outer);
  }

  /** The mappings of the printed text, when it follows the lines of `head`. */
  mappingsAfter(head: string): Mapping[] {
    const mappings: Mapping[] = [];
    let [line, column] = [head.split("\n").length - 1, 0];
    let span: Span | undefined;
    this.pieces.forEach((piece, index) => {
      span = this.spans.get(index) ?? span;
      // A mapping ends with its line, so each line has one.
      if (this.spans.has(index) || (column === 0 && span)) mappings.push({ line, column, span });
      const lineEnd = piece.indexOf("\n");
      if (lineEnd < 0) column += piece.length;
      else [line, column] = [line + 1, piece.length - lineEnd - 1];
    });
    return [...mappings, { line, column, span: undefined }];
  }
}
