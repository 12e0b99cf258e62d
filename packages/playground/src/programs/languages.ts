import { core } from "@knotml/core";
import { linear, regions } from "@knotml/effects";
import { firstclass } from "@knotml/firstclass";
import { generativity } from "@knotml/generativity";
import { modules } from "@knotml/modules";
import { names } from "@knotml/names";
import type { Calculus } from "@knotml/source";

/** Every calculus in the menu. Its examples are found by their extension. */
export const calculi: readonly Calculus[] = [
  core,
  modules,
  generativity,
  names,
  linear,
  regions,
  firstclass,
];

export function findCalculus(language: string): Calculus | undefined {
  return calculi.find(({ name }) => name === language);
}

export function isKnownLanguage(language: string): boolean {
  return language === "knot" || language === "sml" || findCalculus(language) !== undefined;
}
