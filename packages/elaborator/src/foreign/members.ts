import { entriesOf } from "../environment/instances.js";
import type { PlainValue, Structure } from "../types/modules.js";

/** A value that is exported, or a substructure, which becomes an object. */
export type Member = { readonly name: string; readonly path: string } & (
  { readonly entry: PlainValue } | { readonly members: readonly Member[] }
);

/** JavaScript has one name space, in which a value hides a structure. */
export function membersOf(outer: Structure, owner: string): Member[] {
  const members = new Map<string, Member>();
  for (const [name, structure] of entriesOf(outer, "structures")) {
    const path = `${owner}.${name}`;
    members.set(name, { name, path, members: membersOf(structure, path) });
  }
  for (const [name, entry] of entriesOf(outer, "values")) {
    if (entry.tag === "Value") members.set(name, { name, path: `${owner}.${name}`, entry });
  }
  return [...members.values()];
}

export function valuesIn(members: readonly Member[]): (Member & { entry: PlainValue })[] {
  return members.flatMap((member) => ("entry" in member ? [member] : valuesIn(member.members)));
}
