/** A comment of several lines moves as a block: its other lines follow its first. */
import type { Lexeme } from "@knotml/syntax";
import type { Scanned } from "./gaps.js";

const tabWidth = 8;

/** In `text`, which is `original` laid out, each comment's later lines are still as they were. */
export function realignComments(
  text: string,
  original: Scanned,
  scan: (text: string) => Scanned,
): string {
  const blocks = original.comments.filter(hasSeveralLines);
  if (blocks.length === 0) return text;
  const parts: string[] = [];
  let offset = 0;
  for (const [index, moved] of scan(text).comments.filter(hasSeveralLines).entries()) {
    const distance =
      columnAt(text, moved.start) - columnAt(original.text, blocks[index]?.start ?? 0);
    parts.push(text.slice(offset, moved.start), shift(moved.text, distance));
    offset = moved.end;
  }
  return parts.join("") + text.slice(offset);
}

function hasSeveralLines({ text }: Lexeme): boolean {
  return /[\r\n]/.test(text);
}

/** No line moves further to the left than the leftmost can. */
function shift(comment: string, distance: number): string {
  const [first = "", ...rest] = comment.split("\n").map((line) => line.trimEnd());
  const lines = rest.map((line) => {
    const words = line.replace(/^[ \t]+/, "");
    return { words, column: columnAt(line, line.length - words.length) };
  });
  const possible = lines
    .filter(({ words }) => words !== "")
    .reduce((least, { column }) => Math.max(least, -column), distance);
  const moved = lines.map(({ words, column }) => words && " ".repeat(column + possible) + words);
  return [first, ...moved].join("\n");
}

function columnAt(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !"\r\n\ufeff".includes(text.charAt(start - 1))) start -= 1;
  let column = 0;
  for (const character of text.slice(start, offset)) {
    column += character === "\t" ? tabWidth - (column % tabWidth) : 1;
  }
  return column;
}
