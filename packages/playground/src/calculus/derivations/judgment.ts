/** The pieces that a tree and an outline have in common. */
import { contextsUsed, type Derivation } from "@knotml/source";
import { html } from "../../page/dom.js";

/** The last judgment on the path to a failure is the `culprit`. */
export function drawJudgment({ judgment, failed, premises }: Derivation): HTMLElement {
  if (!failed) return html("span", { class: "judgment" }, judgment);
  const culprit = premises.some((premise) => premise.failed) ? "" : " culprit";
  return html("span", { class: `judgment error${culprit}` }, `✗ ${judgment}`);
}

export function drawOmission({ omitted }: Derivation): HTMLElement[] {
  return omitted > 0 ? [html("div", { class: "omitted" }, `(${omitted} more premises hold)`)] : [];
}

export function drawContexts(derivation: Derivation): HTMLElement[] {
  const lines = contextsUsed(derivation).map(({ name, entries }) =>
    html("div", { class: "context" }, `${name} = ${entries.join(", ")}`),
  );
  if (lines.length === 0) return [];
  return [html("details", { class: "contexts" }, html("summary", {}, "Contexts"), ...lines)];
}
