import {
  linesOf,
  renderDiagnostics,
  type Diagnostic,
  type FileLookup,
  type Label,
} from "@knotml/source";

export interface Problem extends Diagnostic {
  /** The text that a terminal would show, ANSI colours included. */
  readonly rendered: string;
  /** Its places, the main one first, for a screen too narrow to keep underlines in line. */
  readonly excerpts: readonly Excerpt[];
}

/** A marked stretch of one line, with a little of what surrounds it. */
export interface Excerpt {
  readonly line: number;
  readonly before: string;
  readonly marked: string;
  readonly after: string;
  readonly caption: string;
}

const longestContext = 30;
const longestMark = 120;

export function toProblems(diagnostics: readonly Diagnostic[], files: FileLookup): Problem[] {
  return diagnostics.map((diagnostic) => ({
    ...diagnostic,
    rendered: renderDiagnostics([diagnostic], files, { colour: true }),
    excerpts: marksOf(diagnostic).flatMap((mark) => excerptOf(mark, files) ?? []),
  }));
}

function marksOf({ span, labels = [] }: Diagnostic): Label[] {
  const caption = labels.find(
    ({ span: { file, start, end } }) =>
      file === span.file && start === span.start && end === span.end,
  );
  return [caption ?? { span, text: "" }, ...labels.filter((label) => label !== caption)];
}

function excerptOf({ span, text: caption }: Label, files: FileLookup): Excerpt | undefined {
  const file = files(span.file);
  if (file === undefined) return undefined;
  const lines = linesOf(file);
  const line = lines.lineAt(span.start);
  const text = lines.textOf(line);
  const [from, to] = [span.start - lines.startOf(line), span.end - lines.startOf(line)];
  const before = text.slice(0, from).trimStart();
  return {
    line,
    before: before.length > longestContext ? `…${before.slice(-longestContext)}` : before,
    marked: cut(text.slice(from, to), longestMark) + (to > text.length ? " …" : ""),
    after: cut(text.slice(to), longestContext),
    caption,
  };
}

const cut = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length)}…` : text;
