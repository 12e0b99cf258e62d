/** The Output pane, and the list from which a phrase is picked. */
import { formatReport, type Span } from "@knotml/source";
import { button, html, placeholder, prose } from "../page/dom.js";
import type { Answer } from "./calculus.worker.js";

function summarise(text: string, span: Span | undefined): string {
  const line = text.slice(span?.start, span?.end).replace(/\s+/g, " ");
  return line.length > 64 ? `${line.slice(0, 64)}…` : line || "(end of the input)";
}

export function listPhrases(text: string, answers: readonly Answer[]): HTMLElement[] {
  return answers.map(({ span, problem }, index) =>
    html("option", {}, `${problem ? "✗ " : ""}${index + 1}. ${summarise(text, span)}`),
  );
}

export function drawAnswers(
  text: string,
  answers: readonly Answer[],
  reveal: (span: Span) => void,
): HTMLElement[] {
  if (answers.length === 0) {
    return [placeholder("Write a phrase, and end it with `;`. Help has some to try.")];
  }
  return answers.map((answer) => {
    const { span, problem } = answer;
    const heading = button(summarise(text, span), () => span && reveal(span), { class: "link" });
    const block = html("div", { class: "answer" }, heading);
    const report = formatReport(answer, { width: 64 });
    if (report) block.append(html("pre", {}, report));
    if (problem) block.append(html("p", { class: "error" }, prose(problem.message)));
    return block;
  });
}

/** The phrase to start on: the first that fails, or else the first run worth stepping through. */
export function firstOfInterest(answers: readonly Answer[]): number {
  const failed = answers.findIndex(({ problem }) => problem);
  if (failed >= 0) return failed;
  const longest = answers.reduce((most, { steps }) => Math.max(most, steps), 0);
  return answers.findIndex(({ steps }) => steps >= Math.min(longest, 20));
}
