/** Draws a recursive group against time: each member is undefined, then runs, then is defined. */
import type { Diagnostic } from "@knotml/source";
import { html, prose, svg } from "../page/dom.js";
import type { Group } from "./groups.js";
import { listOfLabels, quotedNames, shorten, type Reveal } from "./labels.js";

/** While the body of the member at `during` runs, the one at `read` may be read. */
export interface EarlyRead {
  readonly group: Group;
  readonly during: number;
  readonly read: number;
  readonly diagnostic: Diagnostic;
}

/** Places an `unsafe-recursion` diagnostic in the innermost group that has both its members. */
export function placeEarlyRead(diagnostic: Diagnostic, groups: readonly Group[]): EarlyRead[] {
  const [readName] = quotedNames(diagnostic.message);
  const [duringName] = quotedNames(diagnostic.note ?? "");
  const fitting = groups.flatMap((group) => {
    const read = group.findIndex(({ name }) => name === readName);
    const during = group.findIndex(({ name }) => name === duringName);
    return read < 0 || during < 0 ? [] : [{ group, during, read, diagnostic }];
  });
  const { start } = diagnostic.span;
  const around = fitting.filter(({ group }) =>
    group.some(({ span }) => span.start <= start && start < span.end),
  );
  return (around.length > 0 ? around : fitting).slice(-1);
}

const rowHeight = 42;
const barHeight = 28;
const top = 26;

export function drawOrder(
  group: Group,
  reads: readonly EarlyRead[],
  verdict: string,
  reveal: Reveal,
): HTMLElement {
  const explanations = reads.flatMap(({ diagnostic: { message, labels = [], help = "" } }) => [
    html("p", { class: "warning" }, prose(`${message}:`)),
    listOfLabels(labels, reveal),
    html("p", {}, prose(help)),
  ]);
  return html(
    "figure",
    { class: "order" },
    html("figcaption", {}, "The order of definition"),
    html("div", { class: "canvas" }, drawTimeline(group, reads)),
    ...(reads.length > 0 ? explanations : [html("p", {}, verdict)]),
  );
}

function drawTimeline(group: Group, reads: readonly EarlyRead[]): SVGElement {
  const left = Math.max(...group.map(({ name }) => shorten(name).length)) * 8.6 + 16;
  const turn = Math.max(76, 380 / (group.length + 1));
  const xOf = (time: number): number => left + time * turn;
  const yOf = (row: number): number => top + row * rowHeight + barHeight / 2;
  const [width, height] = [xOf(group.length + 1), top + group.length * rowHeight];

  const bar = (row: number, from: number, to: number, phase: string, text: string): SVGElement =>
    svg(
      "g",
      { class: phase, transform: `translate(${xOf(from)} ${yOf(row)})` },
      svg("rect", { y: -barHeight / 2, width: (to - from) * turn - 3, height: barHeight, rx: 6 }),
      svg("text", { x: 9 }, text),
    );
  const rows = group.flatMap(({ name }, row) => [
    svg("text", { class: "member", x: left - 12, y: yOf(row) }, shorten(name)),
    ...(row > 0 ? [bar(row, 0, row, "undefined", turn < 100 ? "not yet" : "undefined")] : []),
    bar(row, row, row + 1, "running", "runs"),
    bar(row, row + 1, group.length + 1, "defined", "defined"),
  ]);
  const arrows = reads.map(({ during, read }) =>
    drawRead(xOf(during + 1) - 20, yOf(during), yOf(read)),
  );
  const order = `Defined in order: ${group.map(({ name }) => name).join(", ")}`;
  const early = reads.map(
    ({ during, read }) => `${group[during]?.name} may read ${group[read]?.name} early`,
  );
  return svg(
    "svg",
    {
      role: "img",
      "aria-label": [order, ...early].join(". "),
      viewBox: `0 0 ${width} ${height}`,
      width,
      style: `min-width: ${0.65 * width}px`,
    },
    svg("text", { class: "axis", x: left, y: 10 }, "time →"),
    ...rows,
    ...arrows,
  );
}

/** An arrow down to the member that is read. A body that reads its own member gets a loop. */
function drawRead(x: number, from: number, to: number): SVGElement {
  const shaft = from === to ? `M${x - 12} ${from}c-8 -34 16 -34 12 -8` : `M${x} ${from}V${to - 8}`;
  return svg(
    "g",
    { class: "early-read" },
    svg("path", { class: "shaft", d: shaft }),
    svg("circle", { cx: from === to ? x - 12 : x, cy: from, r: 4 }),
    svg("path", { d: `M${x - 7} ${to - 9}h14l-7 13z` }),
  );
}
