import type { MemoryArea as Area, MemoryPicture } from "@knotml/source";
import { html, placeholder } from "../../page/dom.js";

const mostCells = 200;

/** Each area is a box that fills with cells. What `before` lacks, or held otherwise, stands out. */
export function drawMemory(
  { areas, omitted = 0 }: MemoryPicture,
  before?: MemoryPicture,
): HTMLElement {
  if (areas.length === 0) return placeholder("Nothing is allocated.");
  const drawn = areas.map((area) => {
    const earlier = before && (before.areas.find(({ label }) => label === area.label)?.cells ?? []);
    return drawArea(area, earlier);
  });
  if (omitted > 0) drawn.unshift(html("p", { class: "omitted" }, `${omitted} older, still in use`));
  return html("div", { class: "memory" }, ...drawn);
}

function drawArea(area: Area, earlier: Area["cells"] | undefined): HTMLElement {
  const { label, freed, cells, omitted = 0 } = area;
  const old = new Map(earlier?.map((cell) => [cell.label, cell.contents]));
  const items = cells.slice(-mostCells).map((cell) => {
    const isNew = earlier !== undefined && old.get(cell.label) !== cell.contents;
    const state = freed || cell.freed ? "freed" : isNew ? "new" : "";
    const contents = html(state === "freed" ? "del" : "span", {}, cell.contents);
    return html("li", { class: `cell ${state}` }, html("small", {}, cell.label), contents);
  });
  const hidden = omitted + cells.length - items.length;
  if (hidden > 0) items.unshift(html("li", { class: "omitted" }, `${hidden} older cells`));
  return html(
    "div",
    { class: freed ? "area freed" : "area" },
    html("b", {}, freed ? `${label} freed` : label),
    html("ul", { "aria-label": label }, ...items),
  );
}
