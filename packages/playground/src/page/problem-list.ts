import { button, html, placeholder } from "./dom.js";
import type { Excerpt, Problem } from "./problem.js";

const mostShown = 50;
const escape = "\u001b";
const paintedPattern = new RegExp(`${escape}\\[([\\d;]+)m(.*?)${escape}\\[0m`, "s");

const classOfColour: Readonly<Record<string, string>> = {
  "1;31": "error",
  "1;33": "warning",
  "1;34": "frame",
  "1;36": "help",
};

/**
 * A problem as the terminal shows it. Sentences may wrap, but quoted source must stay aligned, so
 * on a narrow screen the style sheet shows the excerpts in its place.
 */
function paint({ rendered, excerpts }: Problem): HTMLElement {
  const lines = rendered.trimEnd().split("\n").map(paintLine);
  const isSnippet = (line: HTMLElement): boolean => /^ *\d* [|:]/.test(line.textContent);
  for (const line of lines) line.classList.toggle("snippet", isSnippet(line));
  lines.splice(Math.max(1, lines.findIndex(isSnippet)), 0, ...excerpts.map(paintExcerpt));
  return html("pre", { class: "diagnostic" }, ...lines);
}

function paintExcerpt(
  { line, before, marked, after, caption }: Excerpt,
  index: number,
): HTMLElement {
  const source = html("span", {}, before, html("mark", {}, marked || " "), after);
  return html(
    "div",
    { class: index === 0 ? "excerpt main" : "excerpt" },
    html("b", { class: "frame" }, String(line)),
    html("div", {}, source, html("div", { class: "caption" }, caption)),
  );
}

function paintLine(text: string): HTMLElement {
  const pieces = text.split(paintedPattern);
  const line = html("div", {});
  for (let index = 0; index < pieces.length; index += 3) {
    const [plain = "", colour, painted = ""] = pieces.slice(index, index + 3);
    line.append(plain);
    if (colour) line.append(html("b", { class: classOfColour[colour] ?? "" }, painted));
  }
  return line;
}

export function listProblems(
  problems: readonly Problem[],
  goTo: (problem: Problem) => void,
): Node[] {
  const items = problems.slice(0, mostShown).map((problem) => {
    const attributes = { class: "link", "aria-label": `Go to: ${problem.message}` };
    const link = button("Go to", () => goTo(problem), attributes);
    return html("div", { class: `problem is-${problem.severity}` }, link, paint(problem));
  });
  const unshown = problems.length - items.length;
  return unshown > 0 ? [...items, placeholder(`And ${unshown} more.`)] : items;
}

export function countProblems(problems: readonly Problem[]): string {
  const counts = ["error", "warning"].flatMap((wanted) => {
    const { length } = problems.filter(({ severity }) => severity === wanted);
    return length === 0 ? [] : [`${length} ${wanted}${length === 1 ? "" : "s"}`];
  });
  return counts.join(", ") || "No problems";
}
