import type { Diagnostic } from "../diagnostic.js";
import type { Span } from "../span.js";
import type { Drawing } from "./views/drawing.js";
import { derivationToLatex, textToLatex } from "./derivations/latex.js";
import { derivationToText } from "./derivations/outline.js";
import type { Derivation } from "./derivations/derivation.js";
import type { Spelling } from "./text/notation.js";

/** What one view showed. */
export interface ViewOutput {
  readonly name: string;
  readonly text: string;
  readonly drawing?: Drawing;
}

/** One state of a run, with the rule that led to it; the first has the rule `start`. */
export interface TraceEntry {
  readonly rule: string;
  readonly state: string;
  readonly views: readonly ViewOutput[];
}

/** All that became of one phrase, as plain data that can be posted from a worker. */
export interface PhraseReport {
  readonly span: Span | undefined;
  /** What the checker found, such as `x : int`. Absent if it rejected the phrase. */
  readonly type?: string;
  /** Absent if there was nothing to run, or if the run failed. */
  readonly value?: string;
  readonly remark?: string;
  /** Why the phrase did not parse, check or finish. If present, the phrase defined nothing. */
  readonly diagnostic?: Diagnostic;
  readonly derivations: readonly Derivation[];
  /** The first states of the run. There were `steps + 1` in all. */
  readonly trace: readonly TraceEntry[];
  readonly steps: number;
  /** The views of the checked phrase, then those of the last state. */
  readonly views: readonly ViewOutput[];
}

export interface FormatOptions {
  /** Text if absent. With `latex` the whole report is LaTeX, and must have been made in Unicode. */
  readonly derivations?: "text" | "latex";
  readonly spelling?: Spelling;
  readonly width?: number;
}

/**
 * A report as lines, each ended by a newline. In text its diagnostic is left to the caller; in
 * LaTeX, which is for the body of a document, the message stands in place of the answer.
 */
export function formatReport(report: PhraseReport, options: FormatOptions = {}): string {
  const { derivations, diagnostic } = report;
  const texts = [
    ...formatTrace(report),
    ...formatAnswer(report, options.width ?? 100),
    ...report.views.map((view) => view.text),
  ];
  const blocks =
    options.derivations === "latex"
      ? [
          ...derivations.map(derivationToLatex),
          ...texts.map(textToLatex),
          ...(diagnostic ? [textToLatex(`error: ${diagnostic.message.replaceAll("`", "")}`)] : []),
          "\\bigskip",
        ]
      : [...derivations.map((tree) => derivationToText(tree, options.spelling)), ...texts];
  return blocks.map((block) => `${block}\n`).join("");
}

const indented = (text: string, columns: number): string =>
  text.replaceAll("\n", `\n${" ".repeat(columns)}`);

function formatAnswer({ type, value, remark }: PhraseReport, width: number): string[] {
  if (type === undefined) return [];
  if (value === undefined) return [type];
  const oneLine = `${type} = ${value}`;
  const fits = oneLine.length <= width && !oneLine.includes("\n");
  const answer = fits ? oneLine : `${type} =${indented(`\n${value}`, 2)}`;
  return remark === undefined ? [answer] : [answer, `  (* ${remark} *)`];
}

function formatTrace({ trace, steps }: PhraseReport): string[] {
  if (trace.length === 0) return [];
  const ruleWidth = trace.reduce((widest, { rule }) => Math.max(widest, rule.length), 0);
  const lines = trace.map(({ rule, state, views }, index) => {
    const margin = `${String(index).padStart(4)}  ${rule.padEnd(ruleWidth)}  `;
    const text = [state, ...views.map((view) => view.text)].join("\n");
    return margin + indented(text, margin.length);
  });
  const unshown = steps + 1 - trace.length;
  return unshown > 0 ? [...lines, `      (${unshown} more steps)`] : lines;
}
