/** Diagnostics for a terminal. */
import type { Diagnostic } from "../diagnostic.js";
import { linesOf } from "../lines.js";
import type { FileLookup } from "../source-file.js";
import type { Span } from "../span.js";
import { printable } from "./cells.js";
import { choosePalette, type Palette } from "./palette.js";
import { renderSnippet, type Gutter, type Mark } from "./snippet.js";

export interface RenderOptions {
  /** Whether to use ANSI colours. */
  readonly colour?: boolean;
}

/** Each diagnostic ends with a line break, and an empty line stands between two. */
export function renderDiagnostics(
  diagnostics: readonly Diagnostic[],
  files: FileLookup,
  options: RenderOptions = {},
): string {
  const palette = choosePalette(options.colour ?? false);
  return diagnostics.map((each) => `${render(each, files, palette).join("\n")}\n`).join("\n");
}

/** `file:line:column`, or the file alone if its text is not at hand. */
export function describePlace(span: Span, files: FileLookup): string {
  const file = files(span.file);
  if (!file) return span.file;
  const { line, column } = linesOf(file).positionAt(span.start);
  return `${span.file}:${line}:${column}`;
}

function render(diagnostic: Diagnostic, files: FileLookup, palette: Palette): string[] {
  const { severity, code, message, note, help } = diagnostic;
  const marks = marksOf(diagnostic, palette);
  const gutter = { width: gutterWidth(marks, files), paint: palette.frame };
  const bar = palette.frame(`${" ".repeat(gutter.width)} |`);
  const rows = [
    palette[severity](`${severity}[${code}]`) + palette.strong(`: ${printable(message)}`),
  ];
  for (const name of new Set(marks.map(({ span }) => span.file))) {
    if (rows.length > 1) rows.push(bar);
    const inFile = marks.filter(({ span }) => span.file === name);
    rows.push(...renderFile(inFile, files, gutter));
  }
  if (note || help) rows.push(bar);
  const remark = (word: string, text: string): string =>
    `${palette.hint(word)}: ${printable(text).replaceAll("\n", "\n      ")}`;
  if (note) rows.push(remark("note", note));
  if (help) rows.push(remark("help", help));
  return rows;
}

/** The main mark comes first. */
function marksOf({ span, labels = [], severity }: Diagnostic, palette: Palette): Mark[] {
  const caption = labels.find(
    (label) =>
      label.span.file === span.file &&
      label.span.start === span.start &&
      label.span.end === span.end,
  );
  const causes = labels.filter((label) => label !== caption);
  return [
    { span, text: caption?.text ?? "", symbol: "^", paint: palette[severity] },
    ...causes.map((label): Mark => ({ ...label, symbol: "-", paint: palette.frame })),
  ];
}

function gutterWidth(marks: readonly Mark[], files: FileLookup): number {
  return marks.reduce((width, { span }) => {
    const file = files(span.file);
    return file ? Math.max(width, String(linesOf(file).lineAt(span.end)).length) : width;
  }, 2);
}

function renderFile(marks: readonly Mark[], files: FileLookup, gutter: Gutter): string[] {
  const { span } = marks[0] as Mark;
  const margin = " ".repeat(gutter.width);
  const heading = `${margin}${gutter.paint("-->")} ${printable(describePlace(span, files))}`;
  const file = files(span.file);
  if (file) return [heading, ...renderSnippet(linesOf(file), marks, gutter)];
  const captions = marks.filter(({ text }) => text !== "");
  return [heading, ...captions.map(({ text }) => `${margin} ${gutter.paint("=")} ${text}`)];
}
