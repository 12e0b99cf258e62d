/** Where generated code came from, by its line directives. */
import { describePlace, linesOf } from "@knotml/source";
import type { Diagnostic, FileLookup, Label, Position, SourceFile, Span } from "@knotml/source";
import { findLineDirectives, type LineDirective } from "@knotml/syntax";
import { resolveBeside } from "./paths.js";

/** What `Places` needs of a build. */
export interface PlaceSources {
  /** A file that the build holds already. */
  readonly known: FileLookup;
  /** Any file, read if need be. */
  readonly read: FileLookup;
  /** For a file that exists only inside the build, the place that asked for it. */
  requestFor(name: string): Span | undefined;
  /** An editor can show a message only in a file that exists. */
  readonly isForEditor: () => boolean;
}

/** The place that a directive gives to a span. */
interface Claim {
  readonly file: string;
  readonly start: Position;
  readonly end: Position;
}

const directivesByFile = new WeakMap<SourceFile, readonly LineDirective[]>();

/** A stand-in has no stretch that starts on a line beyond this one. */
const farthestClaim = 1_000_000;

export class Places {
  /** For each file that a directive names and that cannot be read, what is known of its text. */
  readonly standIns = new Map<string, SourceFile>();

  constructor(private readonly sources: PlaceSources) {}

  /** `file:line:column`, for the messages of a running program. */
  describe(span: Span, files: FileLookup): string {
    const claim = this.claimOf(span);
    return claim ? describeClaim(claim) : describePlace(span, files);
  }

  /** The text that `span` was copied from, if that can be found. Otherwise, `span`. */
  trace(span: Span): Span {
    const claim = this.claimOf(span);
    const file = claim && this.sources.read(claim.file);
    return (file && spanIn(file, claim)) ?? span;
  }

  /** Gives nothing for a warning about code that a generator wrote in memory, and no one can mend. */
  relocate(diagnostic: Diagnostic): Diagnostic | undefined {
    const span = this.trace(diagnostic.span);
    const labels = diagnostic.labels
      ?.map((label) => ({ ...label, span: this.trace(label.span) }))
      .filter((label) => !this.sources.requestFor(label.span.file));
    const moved = { ...diagnostic, span, ...(labels && { labels }) };
    const request = this.sources.requestFor(span.file);
    if (request && diagnostic.severity === "warning") return undefined;
    if (request) return withNote({ ...moved, span: request }, this.describeGenerated(span));
    const claim = span === diagnostic.span ? this.claimOf(span) : undefined;
    if (!claim) return moved;
    const inStandIn = this.traceToStandIn(span, claim);
    if (inStandIn) {
      const note = `${claim.file} cannot be read. Its copy is at ${describePlace(span, this.sources.known)}.`;
      const moveCaption = (label: Label): Label =>
        isSameSpan(label.span, span) ? { ...label, span: inStandIn } : label;
      return withNote(
        { ...moved, span: inStandIn, ...(labels && { labels: labels.map(moveCaption) }) },
        note,
      );
    }
    return withNote(moved, `By its \`#line\` directive, this is ${describeClaim(claim)}.`);
  }

  private traceToStandIn(span: Span, claim: Claim): Span | undefined {
    const copy = this.sources.known(span.file);
    if (!copy || this.sources.isForEditor() || this.sources.read(claim.file)) return undefined;
    const standIn = this.standIns.get(claim.file) ?? rebuild(claim.file, copy);
    this.standIns.set(claim.file, standIn);
    const traced = spanIn(standIn, claim);
    const isFaithful =
      traced &&
      copy.text.startsWith(standIn.text.slice(traced.start, traced.end) || "\0", span.start);
    return isFaithful ? traced : undefined;
  }

  private describeGenerated({ file: name, start }: Span): string {
    const file = this.sources.known(name);
    const line = file ? linesOf(file).textOf(linesOf(file).lineAt(start)) : "";
    const code = line.replace(/\(\*#line.*?\*\)/g, "").trim();
    return `This is in the generated code of ${name}: \`${code.slice(0, 200)}\`.`;
  }

  /** A span that runs on past the next directive is cut short there. */
  private claimOf(span: Span): Claim | undefined {
    const file = this.sources.known(span.file);
    if (!file) return undefined;
    const directives = directivesOf(file);
    const count = countBefore(directives, span.start);
    const directive = directives[count - 1];
    if (!directive) return undefined;
    const lines = linesOf(file);
    const from = lines.positionAt(directive.end);
    const claimed = (offset: number): Position => {
      const { line, column } = lines.positionAt(offset);
      const shift = line === from.line ? directive.column - from.column : 0;
      return { line: line - from.line + directive.line, column: column + shift };
    };
    const name = fileNamedBy(directive, file);
    const start = claimed(span.start);
    if (name === file.name && start.line === lines.lineAt(span.start)) return undefined;
    return {
      file: name,
      start,
      end: claimed(Math.min(span.end, directives[count]?.start ?? span.end)),
    };
  }
}

function directivesOf(file: SourceFile): readonly LineDirective[] {
  const directives = directivesByFile.get(file) ?? findLineDirectives(file);
  directivesByFile.set(file, directives);
  return directives;
}

function fileNamedBy({ file: written }: LineDirective, holder: SourceFile): string {
  return written === undefined ? holder.name : resolveBeside(holder.name, written);
}

/** The file `name`, as far as `copy` has stretches of it. */
function rebuild(name: string, copy: SourceFile): SourceFile {
  const lines: string[] = [];
  directivesOf(copy).forEach((directive, index, all) => {
    const { line, column, end } = directive;
    if (fileNamedBy(directive, copy) !== name || line > farthestClaim || column > 1000) return;
    const [first = "", ...others] = copy.text.slice(end, all[index + 1]?.start).split(/\r\n?|\n/);
    lines[line - 1] = (lines[line - 1] ?? "").slice(0, column - 1).padEnd(column - 1) + first;
    others.forEach((text, offset) => (lines[line + offset] ||= text));
  });
  return { name, text: lines.join("\n") };
}

function spanIn(file: SourceFile, claim: Claim): Span | undefined {
  if (claim.start.line < 1 || claim.start.line > linesOf(file).count) return undefined;
  const start = offsetOf(file, claim.start);
  return { file: file.name, start, end: Math.max(start, offsetOf(file, claim.end)) };
}

function isSameSpan(left: Span, right: Span): boolean {
  return left.file === right.file && left.start === right.start && left.end === right.end;
}

function countBefore(directives: readonly LineDirective[], offset: number): number {
  let [low, high] = [0, directives.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((directives[middle]?.end ?? Infinity) <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A column past the end of its line is that end. */
function offsetOf(file: SourceFile, { line, column }: Position): number {
  const lines = linesOf(file);
  const before = [...lines.textOf(line)].slice(0, Math.max(0, column - 1));
  return lines.startOf(line) + before.join("").length;
}

function describeClaim({ file, start }: Claim): string {
  return `${file}:${start.line}:${start.column}`;
}

function withNote(diagnostic: Diagnostic, note: string): Diagnostic {
  return { ...diagnostic, note: diagnostic.note ? `${diagnostic.note}\n${note}` : note };
}
