/** Finds why a type cannot cross. */
import type { Obstacle } from "../errors/foreign.js";
import { affineWitness } from "../types/affinity.js";
import type { Type } from "../types/type.js";
import { someNode } from "../types/walk.js";
import { argumentsOf, partsOf, type Crossing, type Crossings } from "./crossing.js";
import { isOpenVariable } from "./variables.js";

/** A datatype that is met inside itself at this many arguments is taken to have no end of them. */
const mostInstances = 32;

export function findObstacle(crossings: Crossings, root: Type): Obstacle | undefined {
  const seen = new Set<Crossing>();
  const around: (Crossing & { tag: "Datatype" })[] = [];

  const visit = (type: Type): Obstacle | undefined => {
    const crossing = crossings.of(type);
    if (seen.has(crossing)) return undefined;
    seen.add(crossing);
    const reason = affineWitness(type) ? "affine" : reasonAgainst(crossings, crossing, type);
    if (reason) return { reason, type };
    if (crossing.tag === "Datatype") {
      const instances = around.filter((outer) => outer.view === crossing.view);
      const [first] = instances;
      if (first && instances.length >= mostInstances) {
        return { reason: "irregular", type: first.type };
      }
      around.push(crossing);
    }
    for (const part of partsOf(crossing)) {
      const obstacle = visit(part);
      if (obstacle) return obstacle;
    }
    if (crossing.tag === "Datatype") around.pop();
    return undefined;
  };
  return visit(root);
}

function reasonAgainst(
  crossings: Crossings,
  crossing: Crossing,
  type: Type,
): Obstacle["reason"] | undefined {
  switch (crossing.tag) {
    case "Option":
      return ["Option", "Unit"].includes(crossings.of(crossing.item).tag) ? "ambiguous" : undefined;
    case "Variable":
    case "Handle": {
      const parts = crossing.tag === "Handle" ? argumentsOf(crossing.type) : [type];
      return parts.some((part) => someNode(part, isOpenVariable)) ? "variable" : undefined;
    }
    default:
      return undefined;
  }
}
