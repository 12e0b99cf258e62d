/** Types as graphs, in which sharing and cycles can be seen. */
import { doc, Fuel, type Doc, type Drawing, type GraphEdge, type GraphNode } from "@knotml/source";
import { minimise, rowHead, type Shape } from "../solvers/minimise.js";
import { structuresOf, variablesOf, type MultiEquation } from "../solvers/rules/state.js";
import { labelOf, types, type Structure, type Type } from "../syntax/types.js";
import { printType } from "../text/print-types.js";
import { Elaboration, type Subject } from "../typing/elaboration.js";

/** A layout may swap two parts, so the edges to them are named. */
function edgeLabel(head: string, index: number, count: number): string | undefined {
  if (labelOf(head) !== undefined) return index === 0 ? undefined : "rest";
  return count > 1 ? String(index + 1) : undefined;
}

/** A distinct part of a type: a variable by its name, or a head with the names of its parts. */
interface Part extends Pick<Shape, "labels"> {
  readonly id: string;
  readonly head: string;
  readonly parts: readonly string[];
}

/** The distinct parts of the type of a whole term, that type first. */
function partsOfType(subject: Subject): Part[] {
  const elaboration = new Elaboration(subject);
  const ids = new Map<Shape, string>();
  const idOf = (shape: Shape): string => {
    if (!ids.has(shape)) ids.set(shape, `#${ids.size + 1}`);
    return ids.get(shape) as string;
  };
  minimise([elaboration.vertexOf(subject.generated.type)], new Fuel()).forEach(idOf);
  const found: Part[] = [];
  // Naming the parts of one shape adds those that are new, which this loop then reaches.
  for (const [{ head, vertex, labels, parts }, id] of ids) {
    found.push({ id, head: head ?? elaboration.nameOf(vertex), labels, parts: parts.map(idOf) });
  }
  return found;
}

export function drawType(subject: Subject): Drawing {
  const all = partsOfType(subject);
  const nodes = all.map(({ id, head }, index): GraphNode => {
    return { id, label: head === rowHead ? "row" : head, tone: index === 0 ? "active" : undefined };
  });
  const edges = all.flatMap(({ id, head, labels, parts }) =>
    parts.map((to, index): GraphEdge => {
      const label =
        head === rowHead ? (labels[index] ?? "rest") : edgeLabel(head, index, parts.length);
      return { from: id, to, label };
    }),
  );
  return { tag: "Graph", nodes, edges };
}

export function listType(subject: Subject): Doc {
  const lines = partsOfType(subject).map(({ id, head, labels, parts }): Doc => {
    const names = parts.map(types.variable);
    const fields = labels.map((label, index) => [label, names[index] as Type] as const);
    const type =
      head === rowHead ? types.row(fields, names.at(-1) as Type) : types.apply(head, ...names);
    return [id, " = ", printType(type)];
  });
  return doc.join(doc.hardLine, lines);
}

/**
 * A unification constraint. A standard multi-equation is one node, with its variables above its
 * constructor. An edge marked `=` joins two nodes that the rules have yet to make one.
 */
export function drawEquations(
  equations: readonly MultiEquation[],
  isNew: (equation: MultiEquation) => boolean,
): Drawing {
  const nodes: GraphNode[] = [];
  const edges: GraphEdge[] = [];
  const homes = new Map<string, string>();
  const add = (label: string, isActive = false): string => {
    const id = String(nodes.length + 1);
    nodes.push({ id, label, tone: isActive ? "active" : undefined });
    return id;
  };
  const equate = (from: string, to: string): void => {
    if (from !== to) edges.push({ from, to, label: "=", tone: "active" });
  };
  const nodeOf = (type: Type): string => {
    if (type.tag === "Structure") return linkParts(add(type.head), type);
    if (!homes.has(type.name)) homes.set(type.name, add(type.name));
    return homes.get(type.name) as string;
  };
  const linkParts = (from: string, { head, parts }: Structure): string => {
    parts.forEach((part, index) =>
      edges.push({ from, to: nodeOf(part), label: edgeLabel(head, index, parts.length) }),
    );
    return from;
  };

  const classes = equations.map((equation) => {
    const [variables, terms] = [variablesOf(equation), structuresOf(equation)];
    const lines = [variables.join(" = "), terms[0]?.head].filter(Boolean);
    const id = add(lines.join("\n"), isNew(equation));
    for (const name of variables) {
      equate(homes.get(name) ?? id, id);
      if (!homes.has(name)) homes.set(name, id);
    }
    return { id, terms };
  });
  for (const { id, terms } of classes) {
    terms.forEach((term, index) => (index === 0 ? linkParts(id, term) : equate(id, nodeOf(term))));
  }
  return { tag: "Graph", nodes, edges };
}
