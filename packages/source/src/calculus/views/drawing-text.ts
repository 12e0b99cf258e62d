import { unreachable } from "../../unreachable.js";
import { doc, type Doc } from "../text/doc.js";
import type { Drawing, MemoryArea, TableRow, Tone } from "./drawing.js";

const lines = (items: readonly Doc[]): Doc => doc.join(doc.hardLine, items);
const marks: Record<Tone, string> = { good: " (ok)", bad: " (fails)", active: " <--", faint: "" };
const mark = (tone: Tone | undefined): string => (tone === undefined ? "" : marks[tone]);

/** What a drawing shows, in words. */
export function describeDrawing(drawing: Drawing): Doc {
  const body = lines(describeBody(drawing));
  if (drawing.caption === undefined) return body;
  return [drawing.caption, ":", doc.indent(doc.hardLine, body)];
}

function describeBody(drawing: Drawing): Doc[] {
  switch (drawing.tag) {
    case "Memory": {
      const older = drawing.omitted ? [`  (${drawing.omitted} older, still in use)`] : [];
      return [...older, ...drawing.areas.map(describeArea)];
    }
    case "Text":
      return `${drawing.text}${mark(drawing.tone)}`.split("\n");
    case "Table":
      return alignColumns([
        ...(drawing.headings ? [{ cells: drawing.headings }] : []),
        ...drawing.rows,
      ]);
    case "Graph": {
      const targets = new Map(drawing.nodes.map(({ id }) => [id, [] as string[]]));
      for (const { from, to, label } of drawing.edges) {
        targets.get(from)?.push(label === undefined ? to : `${to} (${label})`);
      }
      return drawing.nodes.map(({ id, label, tone }) => {
        const name = label === id ? id : `${id}: ${label.replaceAll("\n", "; ")}`;
        const arrows = targets.get(id)?.join(", ");
        return `${name}${mark(tone)}${arrows ? ` → ${arrows}` : ""}`;
      });
    }
    case "Row":
    case "Column":
    case "Steps":
      return drawing.parts.map(describeDrawing);
    default:
      return unreachable(drawing);
  }
}

function describeArea(area: MemoryArea): Doc {
  const freed = (isFreed: boolean): string => (isFreed ? " (freed)" : "");
  const cells = area.cells.map((cell) => `${cell.label} ↦ ${cell.contents}${freed(cell.freed)}`);
  if (area.omitted) cells.unshift(`… ${area.omitted} older`);
  return ["  ", doc.indent(area.label, freed(area.freed), " ", doc.list("{", "}", cells))];
}

function alignColumns(rows: readonly TableRow[]): string[] {
  const widths: number[] = [];
  for (const { cells } of rows) {
    cells.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  return rows.map(({ cells, tone }) => {
    const padded = cells.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    return padded.join("  ").trimEnd() + mark(tone);
  });
}
