import { findCalculus } from "@knotml/calculi";

export function isKnownLanguage(language: string): boolean {
  return language === "knot" || language === "sml" || findCalculus(language) !== undefined;
}
