/** A derivation as a paper sets it, with as much unfolded as there is room for. */
import { nodesOf, type Derivation } from "@knotml/source";
import { button, html } from "../../page/dom.js";
import { drawJudgment, drawOmission } from "./judgment.js";

/** A longer judgment wraps, unless its premises are wider still. In characters. */
const widestJudgment = 30;
const mostOpenAtFirst = 40;

/** Roughly, in characters, if just the nodes in `open` show their premises. */
export function widthOf(node: Derivation, open: ReadonlySet<Derivation>): number {
  const premises = open.has(node) ? node.premises : [];
  const above = premises.reduce((width, premise) => width + widthOf(premise, open) + 2.5, 0);
  return Math.max(Math.min(node.judgment.length + 2, widestJudgment), above) + node.rule.length;
}

/** The nodes to open: the root, the path to a failure, and then the lowest that fit in `room`. */
export function openToFit(root: Derivation, room: number): Set<Derivation> {
  const open = new Set([root, ...[...nodesOf(root)].filter(({ failed }) => failed)]);
  const queue = [root];
  for (const node of queue) {
    if (!open.has(node)) {
      if (node.premises.length === 0 || open.size >= mostOpenAtFirst) continue;
      if (widthOf(root, open.add(node)) > room) open.delete(node);
    }
    if (open.has(node)) for (const premise of node.premises) queue.push(premise);
  }
  return open;
}

/** A click on a rule's name, or on the dots, folds or unfolds its premises. */
export function drawTree(node: Derivation, open: Set<Derivation>): HTMLElement {
  const { rule, premises, omitted } = node;
  const tree = html("div", { class: "inference" });
  if (premises.length + omitted === 0) {
    if (rule === "") return html("div", { class: "inference bare" }, drawJudgment(node));
    const parts = [html("div", { class: "premises" }), html("span", { class: "rule" }, rule)];
    tree.append(...parts, drawJudgment(node));
    return tree;
  }
  const above = html("div", { class: "premises" });
  const toggle = (): void => {
    if (!open.delete(node)) open.add(node);
    fill();
    name.focus();
  };
  const name = button(rule || "·", toggle, { class: "link rule", title: "Fold or unfold" });
  const fill = (): void => {
    name.setAttribute("aria-expanded", String(open.has(node)));
    const dots = { class: "link dots", "aria-label": "Unfold", tabindex: -1 };
    if (!open.has(node)) return above.replaceChildren(button("⋯", toggle, dots));
    above.replaceChildren(...premises.map((each) => drawTree(each, open)), ...drawOmission(node));
  };
  fill();
  tree.append(above, name, drawJudgment(node));
  return tree;
}
