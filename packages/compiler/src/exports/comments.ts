/** The comments that are about declarations. */
import { linesOf, type SourceFile } from "@knotml/source";
import { scanProgram, type Lexeme } from "@knotml/syntax";

/** What may stand before a name, on the line that binds it. */
const leadIn =
  /^(val|fun|and|rec|op|type|eqtype|datatype|exception|structure|module|[(),|=]|'.*|:|affine)$/;

export class Comments {
  private readonly tokensByLine: ReadonlyMap<number, Lexeme[]>;
  private readonly byFirstLine: ReadonlyMap<number, Lexeme[]>;
  private readonly byLastLine: ReadonlyMap<number, Lexeme[]>;

  constructor(private readonly file: SourceFile) {
    const { tokens, comments } = scanProgram(file);
    this.tokensByLine = this.byLine(tokens, ({ start }) => start);
    this.byFirstLine = this.byLine(comments, ({ start }) => start);
    this.byLastLine = this.byLine(comments, ({ end }) => end - 1);
  }

  /** Of the name at `offset`, if it is the first that its line binds: above that, or at its end. */
  about(offset: number): string | undefined {
    const line = linesOf(this.file).lineAt(offset);
    const tokens = this.tokensByLine.get(line) ?? [];
    if (!tokens.every(({ start, text }) => start >= offset || leadIn.test(text))) return undefined;
    const lineEnd = tokens.at(-1)?.end ?? offset;
    const above = this.linesAbove(line);
    const trailing = this.byFirstLine.get(line)?.filter(({ start }) => start >= lineEnd) ?? [];
    const texts = (above.length > 0 ? above : trailing).map(({ text }) => wordsOf(text));
    return texts.join("\n").trim() || undefined;
  }

  /** The comments that have the lines just before this one to themselves. */
  private linesAbove(line: number): Lexeme[] {
    const comments: Lexeme[] = [];
    for (let found; (found = this.byLastLine.get(line - 1)?.[0]); comments.unshift(found)) {
      const first = linesOf(this.file).lineAt(found.start);
      const sharesLine = this.tokensByLine.has(first) || this.tokensByLine.has(line - 1);
      if (sharesLine || !found.text.startsWith("(*")) break;
      line = first;
    }
    return comments;
  }

  private byLine(
    lexemes: readonly Lexeme[],
    offsetOf: (lexeme: Lexeme) => number,
  ): Map<number, Lexeme[]> {
    const lines = new Map<number, Lexeme[]>();
    for (const lexeme of lexemes) {
      const line = linesOf(this.file).lineAt(offsetOf(lexeme));
      if (!lines.get(line)?.push(lexeme)) lines.set(line, [lexeme]);
    }
    return lines;
  }
}

/** Without its brackets, and without a margin of blanks or stars. */
function wordsOf(comment: string): string {
  const inside = comment.startsWith("(*)")
    ? comment.slice(3)
    : comment.slice(2, -2).replace(/^\*+|(?<!\*)\*+$/g, "");
  const [first = "", ...rest] = inside.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const hasStars = rest.every((line) => /^\s*(\*|$)/.test(line));
  const lines = hasStars ? rest.map((line) => line.replace(/^\s*\*+/, "")) : rest;
  const margin = lines
    .filter((line) => line !== "")
    .reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return [first, ...lines.map((line) => line.slice(margin))].join("\n").trim();
}
