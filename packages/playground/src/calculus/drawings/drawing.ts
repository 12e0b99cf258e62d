/** Draws what a calculus's view describes. */
import { unreachable, type Drawing } from "@knotml/source";
import { button, html, placeholder } from "../../page/dom.js";
import { drawGraph } from "./graph.js";
import { drawMemory } from "./memory.js";

/** `before` is the same view one step earlier, so that what has changed can stand out. */
export function draw(drawing: Drawing, before?: Drawing): HTMLElement {
  const body = drawBody(drawing, before);
  if (drawing.caption === undefined) return body;
  return html("section", { class: "captioned" }, html("h3", {}, drawing.caption), body);
}

function drawBody(drawing: Drawing, before: Drawing | undefined): HTMLElement {
  switch (drawing.tag) {
    case "Memory":
      return drawMemory(drawing, before?.tag === "Memory" ? before : undefined);
    case "Text":
      return html("pre", { class: `drawn tone-${drawing.tone ?? "plain"}` }, drawing.text);
    case "Table":
      return drawTable(drawing);
    case "Graph":
      return drawGraph(drawing.nodes, drawing.edges);
    case "Row":
    case "Column": {
      const earlier = before && "parts" in before ? before.parts : [];
      const parts = drawing.parts.map((part, index) => draw(part, earlier[index]));
      return html("div", { class: drawing.tag === "Row" ? "beside" : "above" }, ...parts);
    }
    case "Steps":
      return drawSteps(drawing.parts);
    default:
      return unreachable(drawing);
  }
}

function drawTable({ headings, rows }: Drawing & { tag: "Table" }): HTMLElement {
  const table = html("table", { class: "drawn" });
  if (headings) table.append(html("tr", {}, ...headings.map((text) => html("th", {}, text))));
  for (const { cells, tone = "plain" } of rows) {
    table.append(
      html("tr", { class: `tone-${tone}` }, ...cells.map((text) => html("td", {}, text))),
    );
  }
  return html("div", { class: "canvas" }, table);
}

function drawSteps(parts: readonly Drawing[]): HTMLElement {
  if (parts.length === 0) return placeholder("There are no steps.");
  const last = parts.length - 1;
  const slider = html("input", { type: "range", min: 0, max: last, "aria-label": "Step" });
  const counter = html("span", { class: "counter" });
  const body = html("div", {});
  const show = (wanted: number): void => {
    const index = Math.max(0, Math.min(wanted, last));
    slider.value = String(index);
    counter.textContent = `${index} / ${last}`;
    body.replaceChildren(draw(parts[index] as Drawing, parts[index - 1]));
  };
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  const back = button("Back", () => show(slider.valueAsNumber - 1));
  const forth = button("Step", () => show(slider.valueAsNumber + 1));
  show(0);
  const controls = html("div", { class: "controls" }, back, forth, slider, counter);
  return html("div", { class: "steps" }, controls, body);
}
