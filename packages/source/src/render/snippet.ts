/** The lines of one file that a diagnostic points at, with their underlines. */
import type { Label } from "../diagnostic.js";
import type { Lines } from "../lines.js";
import { printable, widthOf } from "./cells.js";
import type { Paint } from "./palette.js";

/** A label, with the character and the colour that underline it. */
export interface Mark extends Label {
  readonly symbol: "^" | "-";
  readonly paint: Paint;
}

/** The left margin of a snippet. */
export interface Gutter {
  readonly width: number;
  readonly paint: Paint;
}

/** The part of a mark that lies on one line. Offsets are from the start of that line. */
interface Underline {
  readonly from: number;
  readonly to: number;
  readonly mark: Mark;
  readonly caption: string;
}

/** A longer line is cut down to the part around an underline. */
const widestLine = 120;
const contextWidth = 40;

export function renderSnippet(lines: Lines, marks: readonly Mark[], gutter: Gutter): string[] {
  const margin = (text: string, rule: string): string =>
    gutter.paint(`${text.padStart(gutter.width)} ${rule}`);
  const rows = [margin("", "|")];
  const addSource = (line: number, text: string): number =>
    rows.push(`${margin(String(line), "|")} ${printable(text)}`.trimEnd());
  let previous: number | undefined;
  for (const [line, underlines] of underlinesByLine(lines, marks)) {
    if (previous !== undefined && line > previous + 1) rows.push(margin("", ":"));
    previous = line;
    for (const view of viewsOf(lines.textOf(line), underlines)) {
      addSource(line, view.text);
      for (const each of view.underlines) rows.push(`${margin("", "|")} ${draw(view.text, each)}`);
    }
  }
  return rows;
}

/** A mark over several lines underlines the first and the last, and is captioned on the last. */
function underlinesByLine(lines: Lines, marks: readonly Mark[]): [number, Underline[]][] {
  const byLine = new Map<number, Underline[]>();
  for (const mark of marks) {
    const { start, end } = mark.span;
    const first = lines.lineAt(start);
    const last = lines.lineAt(Math.max(start, end - 1));
    for (const line of new Set([first, last])) {
      const text = lines.textOf(line);
      const offset = lines.startOf(line);
      const from = line === first ? start - offset : text.length - text.trimStart().length;
      const to = line === last ? end - offset : text.trimEnd().length;
      const underline = { from, to, mark, caption: line === last ? mark.text : "" };
      byLine.set(line, [...(byLine.get(line) ?? []), underline]);
    }
  }
  for (const underlines of byLine.values()) underlines.sort((a, b) => a.from - b.from);
  return [...byLine].sort(([a], [b]) => a - b);
}

interface View {
  readonly text: string;
  readonly underlines: readonly Underline[];
}

function viewsOf(text: string, underlines: readonly Underline[]): View[] {
  if (text.length <= widestLine) return [{ text, underlines }];
  return underlines.map((underline) => {
    const start = Math.max(0, underline.from - contextWidth);
    const end = start + widestLine - contextWidth / 2;
    const prefix = start > 0 ? "…" : "";
    const shift = prefix.length - start;
    const to = Math.min(underline.to, end) + shift;
    return {
      text: prefix + text.slice(start, end) + (end < text.length ? "…" : ""),
      underlines: [{ ...underline, from: underline.from + shift, to }],
    };
  });
}

function draw(text: string, { from, to, mark, caption }: Underline): string {
  const stroke = mark.symbol.repeat(Math.max(1, widthOf(text.slice(from, to))));
  const indent = " ".repeat(widthOf(text.slice(0, from)));
  return indent + mark.paint(caption ? `${stroke} ${printable(caption)}` : stroke);
}
