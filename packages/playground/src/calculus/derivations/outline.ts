import type { Derivation } from "@knotml/source";
import { html } from "../../page/dom.js";
import { drawJudgment, drawOmission } from "./judgment.js";

/** Deeper levels move no further right, so that their lines keep room to wrap in. */
const deepestIndented = 10;

/** Each conclusion above its premises. Branches are built as they are opened. */
export function drawOutline(derivation: Derivation, levelsOpen: number, depth = 0): HTMLElement {
  const { rule, premises, omitted, failed } = derivation;
  const line = [html("span", { class: "rule" }, rule), drawJudgment(derivation)];
  if (premises.length + omitted === 0) return html("div", { class: "outline leaf" }, ...line);
  const style = depth < deepestIndented ? "outline" : "outline deep";
  const branch = html("details", { class: style }, html("summary", {}, ...line));
  const grow = (): void => {
    if (branch.childElementCount > 1) return;
    const drawn = premises.map((premise) => drawOutline(premise, levelsOpen, depth + 1));
    branch.append(html("div", {}, ...drawn, ...drawOmission(derivation)));
  };
  branch.open = failed || depth < levelsOpen;
  if (branch.open) grow();
  branch.addEventListener("toggle", grow);
  return branch;
}
