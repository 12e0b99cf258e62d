import { schemeOf } from "../environment/environment.js";
import { entriesOf } from "../environment/instances.js";
import type { Obstacle } from "../errors/foreign.js";
import type { Structure, ValueEntry } from "../types/modules.js";
import { exnType, unitType } from "../types/standard.js";
import { arrow, monomorphic, type Scheme } from "../types/type.js";
import type { Crossings } from "./crossing.js";
import { findObstacle } from "./obstacles.js";
import { atAnyValue } from "./variables.js";

interface Named {
  readonly name: string;
  readonly path: string;
}

export interface ValueMember extends Named {
  readonly entry: ValueEntry;
  /** That of every exception is a function's. */
  readonly scheme: Scheme;
}

/** It becomes an object. */
export interface StructureMember extends Named {
  readonly structure: Structure;
  readonly members: readonly Member[];
}

export type Member = ValueMember | StructureMember;

/**
 * JavaScript has one name space, in which a value hides a structure, and that a constructor. What
 * cannot cross is left out, and `refuse` is told of it unless it is a constructor.
 */
export function membersOf(
  crossings: Crossings,
  outer: Structure,
  prefix: string,
  refuse: (member: ValueMember, obstacle: Obstacle) => void,
): Member[] {
  const members = new Map<string, Member>();
  for (const [name, structure] of entriesOf(outer, "structures")) {
    const path = prefix + name;
    const inner = membersOf(crossings, structure, `${path}.`, refuse);
    members.set(name, { name, path, structure, members: inner });
  }
  for (const [name, entry] of entriesOf(outer, "values")) {
    const member = { name, path: prefix + name, entry, scheme: exportedScheme(entry) };
    const obstacle = findObstacle(crossings, atAnyValue(member.scheme));
    if (obstacle && entry.tag === "Value") refuse(member, obstacle);
    if (!obstacle && (entry.tag === "Value" || !members.has(name))) members.set(name, member);
  }
  return [...members.values()];
}

function exportedScheme(entry: ValueEntry): Scheme {
  if (entry.tag !== "Exception") return schemeOf(entry);
  return monomorphic(arrow(entry.argument ?? unitType, exnType));
}

export function valuesIn(members: readonly Member[]): ValueMember[] {
  return members.flatMap((member) => ("entry" in member ? [member] : valuesIn(member.members)));
}
