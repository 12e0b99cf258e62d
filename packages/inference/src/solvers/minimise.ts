/**
 * The canonical form of a graph of types: equal trees are one shape, a row's labels are in order,
 * and no field repeats its row's default. So an answer does not show how it was found.
 */
import type { Fuel } from "@knotml/source";
import { labelOf } from "../syntax/types.js";
import type { Vertex } from "./problem.js";

export interface Shape {
  readonly vertex: Vertex;
  /** `undefined` for a variable, and `rowHead` for a row with fields. */
  readonly head: string | undefined;
  /** A row has a part for each label, and then its tail, which has no fields. */
  labels: readonly string[];
  parts: readonly Shape[];
}

export const rowHead = ":";

interface Node extends Shape {
  parts: readonly Node[];
  readonly serial: number;
  /** Two nodes have one colour until they are found to differ. Those below 0 are infinite trees. */
  colour: number;
}

export function minimise(roots: readonly Vertex[], fuel: Fuel): Shape[] {
  const nodes = new Map<Vertex, Node>();
  const finiteColours = new Map<string, number>();
  const infinite: Node[] = [];

  // A finite tree gets its colour for good after its parts do: this is hash-consing.
  const visit = (root: Vertex): Node => {
    const vertex = root.find();
    const known = nodes.get(vertex);
    if (known !== undefined) return known;
    const { head, labels, parts } = flatten(vertex, fuel);
    const node: Node = { vertex, head, labels, parts: [], serial: nodes.size, colour: -1 };
    nodes.set(vertex, node);
    node.parts = parts.map(visit);
    if (node.parts.some(({ colour }) => colour < 0)) infinite.push(node);
    else node.colour = intern(finiteColours, keyOf(node));
    return node;
  };
  const rootNodes = roots.map(visit);
  refine(infinite, fuel);
  return quotient(rootNodes);
}

/** A vertex's head and parts, with a chain of fields as one row. */
function flatten(
  vertex: Vertex,
  fuel: Fuel,
): { head: string | undefined; labels: string[]; parts: readonly Vertex[] } {
  const fields: [label: string, content: Vertex][] = [];
  let tail = vertex;
  for (;;) {
    fuel.spend();
    const { head, parts = [] } = tail.structure ?? {};
    const label = head && labelOf(head);
    if (!label && fields.length === 0) return { head, labels: [], parts };
    if (!label) break;
    fields.push([label, parts[0] as Vertex]);
    tail = (parts[1] as Vertex).find();
  }
  fields.sort(([one], [other]) => (one < other ? -1 : 1));
  const contents = fields.map(([, content]) => content);
  return { head: rowHead, labels: fields.map(([label]) => label), parts: [...contents, tail] };
}

/** Moore's algorithm: infinite trees start as one colour, which splits until it can no more. */
function refine(nodes: readonly Node[], fuel: Fuel): void {
  for (let count = 0; ;) {
    const colours = new Map<string, number>();
    const next = nodes.map((node) => {
      fuel.spend();
      return -1 - intern(colours, keyOf(node));
    });
    nodes.forEach((node, index) => (node.colour = next[index] as number));
    if (colours.size === count) return;
    count = colours.size;
  }
}

function intern(colours: Map<string, number>, key: string): number {
  if (!colours.has(key)) colours.set(key, colours.size);
  return colours.get(key) as number;
}

/** The same text for two nodes whose heads agree, and whose parts have the same colours. */
function keyOf(node: Node): string {
  if (node.head === undefined) return `?${node.serial}`;
  if (node.head !== rowHead) return `${node.head}(${node.parts.map(({ colour }) => colour)})`;
  const fields = fieldsOf(node).map(([label, { colour }]) => `${label}:${colour};`);
  return fields.join("") + keyOf(tailOf(node));
}

const tailOf = (row: Node): Node => row.parts.at(-1) as Node;

/** C-Row-DL: (ℓ : T; ∂T) is ∂T. */
function fieldsOf(row: Node): [label: string, content: Node][] {
  const tail = tailOf(row);
  const otherwise = tail.head === "∂" ? tail.parts[0]?.colour : undefined;
  return row.labels
    .map((label, index): [string, Node] => [label, row.parts[index] as Node])
    .filter(([, { colour }]) => colour !== otherwise);
}

/** One shape for each colour. */
function quotient(roots: readonly Node[]): Shape[] {
  const shapes = new Map<number, Shape>();
  const shapeOf = (node: Node): Shape => {
    const known = shapes.get(node.colour);
    if (known !== undefined) return known;
    const fields = node.head === rowHead ? fieldsOf(node) : undefined;
    if (fields?.length === 0) return shapeOf(tailOf(node));
    const labels = fields?.map(([label]) => label) ?? [];
    const shape: Shape = { vertex: node.vertex, head: node.head, labels, parts: [] };
    shapes.set(node.colour, shape);
    const parts = fields ? [...fields.map(([, content]) => content), tailOf(node)] : node.parts;
    shape.parts = parts.map(shapeOf);
    return shape;
  };
  return roots.map(shapeOf);
}
