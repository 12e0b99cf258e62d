import type { SourceFile } from "./source-file.js";

/** Both count from 1. A column counts characters (code points), and a tab is one. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The lines of a text. A line ends with LF, CRLF or CR. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) {
      this.starts.push(index + ending.length);
    }
  }

  get count(): number {
    return this.starts.length;
  }

  /** The number of the line that holds `offset`. */
  lineAt(offset: number): number {
    let low = 1;
    let high = this.starts.length;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.startOf(middle) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The offset at which a line starts. */
  startOf(line: number): number {
    return this.starts[line - 1] ?? this.text.length;
  }

  /** A line without its ending. */
  textOf(line: number): string {
    let end = this.startOf(line + 1);
    if (line < this.count) end -= this.text.startsWith("\r\n", end - 2) && end >= 2 ? 2 : 1;
    return this.text.slice(this.startOf(line), end);
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    const before = this.text.slice(this.startOf(line), offset);
    const secondHalves = before.match(/[\udc00-\udfff]/g)?.length ?? 0;
    return { line, column: before.length - secondHalves + 1 };
  }
}

const known = new WeakMap<SourceFile, Lines>();

/** The lines of a file, found once for each file. */
export function linesOf(file: SourceFile): Lines {
  let lines = known.get(file);
  if (!lines) known.set(file, (lines = new Lines(file.text)));
  return lines;
}
