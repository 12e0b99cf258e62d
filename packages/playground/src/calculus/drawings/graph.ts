import { Graph, layout } from "@dagrejs/dagre";
import type { GraphEdge, GraphNode } from "@knotml/source";
import { html, placeholder, svg } from "../../page/dom.js";

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A node's centre and size. */
interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

interface Placement {
  readonly boxes: ReadonlyMap<string, Box>;
  /** For each edge, the points that it passes through. */
  readonly routes: readonly (readonly Point[])[];
}

const characterWidth = 7.3;
const lineHeight = 16;
const margin = 12;
/** Laying out more would hold up the page, and nobody could read the result. */
const mostNodes = 300;

export function drawGraph(nodes: readonly GraphNode[], all: readonly GraphEdge[]): HTMLElement {
  if (nodes.length === 0) return placeholder("The graph is empty.");
  const shown = nodes.slice(0, mostNodes);
  const ids = new Set(shown.map(({ id }) => id));
  const edges = all.filter(({ from, to }) => ids.has(from) && ids.has(to));
  const placement = (shown.every(({ at }) => at) ? placeAsTold : placeInLayers)(shown, edges);
  const picture = svg(
    "svg",
    { class: "graph", role: "img", "aria-label": "A graph", ...frameOf(placement) },
    ...edges.map((edge, index) => drawEdge(edge, placement.routes[index] ?? [])),
    ...shown.map((node) => drawNode(node, placement.boxes.get(node.id) as Box)),
  );
  const canvas = html("div", { class: "canvas" }, picture);
  const unshown = nodes.length - shown.length;
  if (unshown > 0) canvas.append(placeholder(`${unshown} more nodes are not drawn.`));
  return canvas;
}

function sizeOf(label: string): { width: number; height: number } {
  const lines = label.split("\n");
  const longest = Math.max(...lines.map((line) => [...line].length));
  return { width: longest * characterWidth + 16, height: lines.length * lineHeight + 10 };
}

function placeAsTold(nodes: readonly GraphNode[], edges: readonly GraphEdge[]): Placement {
  const boxes = new Map(
    nodes.map(({ id, label, at: [x, y] = [0, 0] }) => [id, { x, y, ...sizeOf(label) }]),
  );
  const routes = edges.map((edge) => {
    const [from, to] = [boxes.get(edge.from) as Box, boxes.get(edge.to) as Box];
    return [borderTowards(from, to), borderTowards(to, from)];
  });
  return { boxes, routes };
}

function borderTowards(box: Box, target: Point): Point {
  const [across, down] = [target.x - box.x, target.y - box.y];
  const share = Math.min(box.width / 2 / Math.abs(across), box.height / 2 / Math.abs(down), 1);
  return { x: box.x + across * share, y: box.y + down * share };
}

function placeInLayers(nodes: readonly GraphNode[], edges: readonly GraphEdge[]): Placement {
  const graph = new Graph({ multigraph: true }).setGraph({ nodesep: 18, ranksep: 34 });
  const keys = new Map(nodes.map(({ id }, index) => [id, String(index)]));
  const keyOf = (id: string): string => keys.get(id) ?? "";
  for (const { id, label } of nodes) graph.setNode(keyOf(id), sizeOf(label));
  edges.forEach(({ from, to, label }, index) => {
    const room = label === undefined ? {} : { ...sizeOf(label), labelpos: "c" };
    graph.setEdge(keyOf(from), keyOf(to), room, String(index));
  });
  layout(graph);
  return {
    boxes: new Map(nodes.map(({ id }) => [id, graph.node(keyOf(id)) as Box])),
    routes: edges.map(
      ({ from, to }, index) => graph.edge(keyOf(from), keyOf(to), String(index)).points as Point[],
    ),
  };
}

function frameOf({ boxes, routes }: Placement): Record<string, string | number> {
  const corners = [...boxes.values()].flatMap(({ x, y, width, height }) => [
    { x: x - width / 2, y: y - height / 2 },
    { x: x + width / 2, y: y + height / 2 },
  ]);
  const points = [...corners, ...routes.flat()];
  const [across, down] = [points.map(({ x }) => x), points.map(({ y }) => y)];
  const [left, top] = [Math.min(...across) - margin, Math.min(...down) - margin];
  const [width, height] = [Math.max(...across) + margin - left, Math.max(...down) + margin - top];
  // A wide graph shrinks only so far, and then scrolls.
  return {
    viewBox: `${left} ${top} ${width} ${height}`,
    width,
    style: `min-width: ${width * 0.7}px`,
  };
}

function drawNode({ label, tone }: GraphNode, { x, y, width, height }: Box): SVGElement {
  const top = y - height / 2;
  const lines = label
    .split("\n")
    .map((line, index) => svg("text", { x, y: top + 5 + (index + 0.5) * lineHeight }, line));
  const box = svg("rect", { x: x - width / 2, y: top, width, height, rx: 6 });
  return svg("g", { class: `node tone-${tone ?? "plain"}` }, box, ...lines);
}

function drawEdge({ label, tone }: GraphEdge, route: readonly Point[]): SVGElement {
  const pointAt = (index: number): Point => route.at(index) ?? { x: 0, y: 0 };
  const [before, tip] = [pointAt(-2), pointAt(-1)];
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  const transform = `translate(${tip.x} ${tip.y}) rotate(${angle})`;
  const edge = svg(
    "g",
    { class: `edge tone-${tone ?? "plain"}` },
    svg("polyline", { points: route.map(({ x, y }) => `${x},${y}`).join(" ") }),
    svg("path", { d: "M0 0L-8 -3.5V3.5Z", transform }),
  );
  const middle = (route.length - 1) / 2;
  const [one, other] = [pointAt(Math.floor(middle)), pointAt(Math.ceil(middle))];
  const centre = { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 };
  if (label !== undefined) edge.append(svg("text", centre, label));
  return edge;
}
