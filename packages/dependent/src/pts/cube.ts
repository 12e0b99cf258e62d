import type { Drawing, GraphEdge, GraphNode } from "@knotml/source";
import { axes, cornerTitles, showRule } from "./systems.js";

/** Where each axis leads on the page: up, back and right, as Barendregt draws them. */
const directions = [
  [0, -190],
  [120, -85],
  [260, 0],
] as const;

/** The cube, with the corners that accept a phrase which needs the axes `needed`. */
export function drawCube(needed: number): Drawing {
  const nodes = cornerTitles.map((title, bits): GraphNode => {
    const steps = directions.filter((_, axis) => bits & (1 << axis));
    const at = steps.reduce<[number, number]>(([x, y], [dx, dy]) => [x + dx, y + dy], [50, 305]);
    const tone = bits === needed ? "active" : (bits & needed) === needed ? "good" : "bad";
    return { id: title, label: title, tone, at };
  });
  const edges = nodes.flatMap((from, bits) =>
    axes.flatMap(({ rule }, axis): GraphEdge[] => {
      const to = nodes[bits | (1 << axis)];
      if (to === undefined || to === from) return [];
      return [{ from: from.id, to: to.id, ...(bits === 0 && { label: showRule(rule) }) }];
    }),
  );
  return { tag: "Graph", caption: `The least corner is ${cornerTitles[needed]}`, nodes, edges };
}
