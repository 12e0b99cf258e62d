import { derivationToLatex, type Derivation } from "@knotml/source";
import { button, copyToClipboard, html, placeholder } from "../page/dom.js";

/** A larger derivation is shown only as an outline, whose branches are built as they are opened. */
const largestTree = 150;
const levelsOpen = 4;

type Style = "Tree" | "Outline" | "LaTeX";

/** The derivations of one phrase: as a paper sets them, as an outline, or as LaTeX. */
export class DerivationPane {
  private readonly styles = (["Tree", "Outline", "LaTeX"] as const).map((style) =>
    button(style, () => {
      this.chosen = style;
      this.show(this.derivations);
    }),
  );
  private readonly body = html("div", { class: "scroller derivations", tabindex: "0" });
  readonly element = html(
    "div",
    { class: "column" },
    html("div", { class: "controls" }, ...this.styles),
    this.body,
  );
  private derivations: readonly Derivation[] = [];
  private chosen: Style | undefined;

  show(derivations: readonly Derivation[]): void {
    this.derivations = derivations;
    const style = this.chosen ?? (derivations.every(isNarrow) ? "Tree" : "Outline");
    for (const each of this.styles) {
      each.setAttribute("aria-pressed", String(each.textContent === style));
    }
    const drawn = derivations.map((derivation) => draw(derivation, style));
    this.body.replaceChildren(...drawn);
    if (drawn.length === 0) this.body.append(placeholder("This phrase has no derivation."));
  }
}

function draw(derivation: Derivation, style: Style): HTMLElement {
  if (style === "LaTeX") return drawLatex(derivationToLatex(derivation));
  if (style === "Outline") return drawOutline(derivation, 0);
  if (sizeOf(derivation) <= largestTree) return drawTree(derivation);
  const excuse = placeholder("This derivation is too large for a tree.");
  return html("div", {}, excuse, drawOutline(derivation, 0));
}

function sizeOf({ premises }: Derivation): number {
  return premises.reduce((size, premise) => size + sizeOf(premise), 1);
}

/** Roughly, in characters. */
function widthOf({ judgment, rule, premises }: Derivation): number {
  const above = premises.reduce((width, premise) => width + widthOf(premise), 0);
  return Math.max(judgment.length, above) + rule.length + 2;
}

function isNarrow(derivation: Derivation): boolean {
  return widthOf(derivation) <= 90;
}

function judgmentOf({ judgment, failed }: Derivation): HTMLElement {
  const attributes = { class: failed ? "judgment error" : "judgment" };
  return html("span", attributes, failed ? `✗ ${judgment}` : judgment);
}

function omission({ omitted }: Derivation): HTMLElement[] {
  return omitted > 0 ? [html("div", { class: "omitted" }, `(${omitted} more premises hold)`)] : [];
}

function drawTree(derivation: Derivation): HTMLElement {
  const { rule, premises, omitted } = derivation;
  if (rule === "" && premises.length + omitted === 0) return judgmentOf(derivation);
  return html(
    "div",
    { class: "inference" },
    html("div", { class: "premises" }, ...premises.map(drawTree), ...omission(derivation)),
    html("span", { class: "rule" }, rule),
    judgmentOf(derivation),
  );
}

function drawOutline(derivation: Derivation, depth: number): HTMLElement {
  const { rule, premises, omitted, failed } = derivation;
  const line = [html("span", { class: "rule" }, rule), judgmentOf(derivation)];
  if (premises.length + omitted === 0) return html("div", { class: "outline leaf" }, ...line);
  const branch = html("details", { class: "outline" }, html("summary", {}, ...line));
  const grow = (): void => {
    if (branch.childElementCount > 1) return;
    const drawn = premises.map((premise) => drawOutline(premise, depth + 1));
    branch.append(html("div", {}, ...drawn, ...omission(derivation)));
  };
  branch.open = depth < (failed ? 100 : levelsOpen);
  if (branch.open) grow();
  branch.addEventListener("toggle", grow);
  return branch;
}

function drawLatex(latex: string): HTMLElement {
  const copy = button("Copy", async () => {
    copy.textContent = (await copyToClipboard(latex)) ? "Copied" : "Select the text to copy it";
  });
  return html("div", {}, copy, html("pre", {}, latex));
}
