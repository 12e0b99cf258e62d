import { core } from "@knotml/core";
import { linear, regions } from "@knotml/effects";
import { firstclass } from "@knotml/firstclass";
import { generativity } from "@knotml/generativity";
import { modules } from "@knotml/modules";
import { names } from "@knotml/names";
import type { Calculus, View } from "@knotml/source";

/** Every calculus that `knot calc` runs. Nothing else in the command knows any of them. */
export const calculi: readonly Calculus[] = [
  core,
  modules,
  generativity,
  names,
  linear,
  regions,
  firstclass,
];

export function viewsOf({ definition }: Calculus): View<unknown>[] {
  return [...(definition.phraseViews ?? []), ...(definition.stateViews ?? [])];
}
