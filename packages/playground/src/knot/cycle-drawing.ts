/** Draws a `type-cycle` diagnostic, whose labels are the links of the cycle in order. */
import type { Diagnostic } from "@knotml/source";
import { html, prose, svg } from "../page/dom.js";
import { listOfLabels, quotedNames, shorten, type Reveal } from "./labels.js";

const characterWidth = 8.6;
const pillHeight = 32;

export function drawCycle(cycle: Diagnostic, reveal: Reveal): HTMLElement | undefined {
  const links = (cycle.labels ?? []).filter(({ text }) => text.includes("` needs `"));
  const names = links.map(({ text }) => quotedNames(text)[0] ?? "?");
  if (names.length === 0) return undefined;
  return html(
    "figure",
    { class: "cycle" },
    html("figcaption", {}, "A cycle of types"),
    html("div", { class: "canvas" }, drawRing(names)),
    listOfLabels(links, reveal),
    html("p", {}, prose(cycle.help ?? "")),
  );
}

/** The names stand on a circle, clockwise from the top, with a numbered arrow after each. */
function drawRing(names: readonly string[]): SVGElement {
  const widest = Math.max(...names.map(pillWidth));
  const radius = Math.max(76, (names.length * (widest + 44)) / (2 * Math.PI));
  const [halfWidth, halfHeight] = [radius + Math.max(widest / 2, 34) + 4, radius + 36];
  const angleOf = (position: number): number => (360 * position) / names.length;
  const at = (position: number, distance = radius): string => {
    const radians = (angleOf(position) * Math.PI) / 180;
    return `translate(${distance * Math.sin(radians)} ${-distance * Math.cos(radians)})`;
  };
  const arrows = names.flatMap((_, index) => [
    svg("path", {
      class: "arrowhead",
      d: "M-7 -7 8 0 -7 7z",
      transform: `${at(index + 0.5)} rotate(${angleOf(index + 0.5)})`,
    }),
    svg("text", { class: "number", transform: at(index + 0.5, radius + 22) }, `${index + 1}`),
  ]);
  return svg(
    "svg",
    {
      role: "img",
      "aria-label": [...names, names[0]].join(" needs "),
      viewBox: `${-halfWidth} ${-halfHeight} ${2 * halfWidth} ${2 * halfHeight}`,
      width: 2 * halfWidth,
    },
    svg("circle", { class: "ring", r: radius }),
    ...arrows,
    ...names.map((name, index) => drawPill(name, at(index))),
  );
}

function pillWidth(name: string): number {
  return shorten(name).length * characterWidth + 26;
}

function drawPill(name: string, transform: string): SVGElement {
  const [width, height] = [pillWidth(name), pillHeight];
  return svg(
    "g",
    { class: "type", transform },
    svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: height / 2 }),
    svg("text", {}, shorten(name)),
  );
}
